package dev.weir.routing.shares;

import dev.weir.kernel.period.PeriodPrices;
import dev.weir.table.answer.Outcome;
import java.util.List;

/**
 * What a solve found, under its last goal.
 *
 * @param outcome the status, the objective with its fees and charge, and the bound
 * @param commodities those that entered, in their order, with their new columns and shares
 * @param prices what a unit of load costs in each row; they prove the bound
 */
public record ShareAnswer(Outcome outcome, List<Commodity> commodities, PeriodPrices prices) {}
