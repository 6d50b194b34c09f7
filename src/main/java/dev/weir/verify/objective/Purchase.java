package dev.weir.verify.objective;

import dev.weir.model.Demand;
import java.util.List;

/**
 * What a demand would take at some prices, and pay for it.
 *
 * @param room what its routes can take in all
 * @param most the most that it could get at any prices
 */
public record Purchase(double amount, double cost, double room, double most) {
  /** A way to get there: its price for a unit, and the most that it can take. */
  public record Offer(double price, double room) {}

  /** Lets a demand buy from its offers, which come cheapest first. */
  public static Purchase of(Demand demand, List<Offer> offers, ObjectiveCheck objective) {
    double room = 0;
    double bought = 0;
    double cost = 0;
    for (Offer offer : offers) {
      double wanted = objective.wanted(demand, offer.price());
      double amount = wanted > bought ? Math.min(offer.room(), wanted - bought) : 0;
      room += offer.room();
      bought += amount;
      cost += offer.price() == 0 ? 0 : amount * offer.price();
    }
    return new Purchase(bought, cost, room, Math.min(room, demand.volume()));
  }
}
