package dev.weir.generate;

import static dev.weir.io.write.tables.InputTable.number;
import static dev.weir.io.write.tables.InputTable.text;

import dev.weir.engine.Engine;
import dev.weir.io.write.tables.InputTable;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Users who each share at most one unit among {@code perUser} items. A share x gains w · ln(1 + x)
 * and costs c · x of the item's budget. The objective is the negated gain, to be minimised.
 */
public record RandomAllocation(int users, int items, int perUser, long seed)
    implements RandomProblem {
  private static final int CHOICES = 0;
  private static final int TERMS = 1;
  private static final int BUDGET = 2;
  private static final double BLANK = Double.NaN;

  public RandomAllocation {
    Generator.requireWithin("--users", users, 1, 2_000_000_000);
    Generator.requireWithin("--items", items, 1, 100_000_000);
    Generator.requireWithin("--per-user", perUser, 1, Math.min(items, 1000));
  }

  @Override
  public String arguments() {
    String sizes = "--users " + users + " --items " + items + " --per-user " + perUser;
    return "allocation " + sizes + " --seed " + seed;
  }

  @Override
  public List<InputTable> tables(Engine engine) {
    long variables = (long) users * perUser;
    return List.of(
        new InputTable(
            "variables",
            List.of(text("variable"), number("lower"), number("upper"), text("block")),
            Draws.parts(engine, users, variables, this::variableRows)),
        new InputTable(
            "blocks",
            List.of(text("block"), text("set"), number("size")),
            Draws.parts(
                engine,
                users,
                users,
                (user, out) -> out.accept(new Object[] {"u" + user, "capped", 1.0}))),
        new InputTable(
            "constraints",
            List.of(text("constraint"), number("upper")),
            Draws.parts(engine, items, items, this::budgetRow)),
        new InputTable(
            "terms",
            List.of(
                text("row"),
                text("variable"),
                number("coefficient"),
                text("function"),
                number("shift")),
            Draws.parts(engine, users, 2 * variables, this::termRows)));
  }

  private void variableRows(int user, Consumer<Object[]> out) {
    for (int item : choices(user)) {
      out.accept(new Object[] {variable(user, item), 0.0, 1.0, "u" + user});
    }
  }

  private void termRows(int user, Consumer<Object[]> out) {
    SplittableRandom random = Draws.stream(seed, TERMS, user);
    for (int item : choices(user)) {
      String variable = variable(user, item);
      double gain = Draws.rounded(Draws.between(random, 0.5, 2));
      double cost = Draws.rounded(Draws.between(random, 0.5, 2));
      out.accept(new Object[] {"objective", variable, -gain, "log", 1.0});
      out.accept(new Object[] {"i" + item, variable, cost, "linear", BLANK});
    }
  }

  /** A budget is near what an even split would spend, so that many bind and many do not. */
  private void budgetRow(int item, Consumer<Object[]> out) {
    double popularity = Math.sqrt((item + 1.0) / items) - Math.sqrt((double) item / items);
    double expected = users * Math.min(popularity, 1.0 / perUser);
    double factor = Draws.between(Draws.stream(seed, BUDGET, item), 0.4, 2);
    out.accept(new Object[] {"i" + item, Draws.rounded(Math.max(0.25, expected) * factor)});
  }

  /** Draws a user's distinct items; those with low numbers are the popular ones. */
  private Set<Integer> choices(int user) {
    SplittableRandom random = Draws.stream(seed, CHOICES, user);
    Set<Integer> chosen = new TreeSet<>();
    while (chosen.size() < perUser) {
      double draw = random.nextDouble();
      chosen.add((int) (items * draw * draw));
    }
    return chosen;
  }

  private static String variable(int user, int item) {
    return "u" + user + "_i" + item;
  }
}
