package dev.weir.program;

import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.ShardAssignment;
import dev.weir.model.Constraint;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.EarlierSolution;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.ProgramInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Matches a program's names and groups its rows into shards, by joins that run on the engine. Only
 * the coupling rows reach the driver.
 *
 * @param shards the rows of each shard, under the keys of their own blocks
 */
record Sharding(
    Parts<KeyedRow> shards, Engine.Shared<CouplingRows> coupling, Engine.Shared<UnionFind> unions) {
  /** While a shard is assembled, a row of a table takes the memory of several nonzeros. */
  private static final int ROW_WEIGHT = 4;

  static Sharding of(
      Engine engine, ProgramInput input, @Nullable EarlierSolution earlier, int partitions) {
    TablePlaces places = TablePlaces.of(input);
    int joins =
        Math.max(
            partitions > 0 ? partitions : engine.parallelism(),
            input.variables().parts().count() + input.terms().parts().count());
    Parts<KeyedRow> byVariable =
        KeyedRow.of(input.variables(), Variable::name)
            .concat(KeyedRow.of(input.terms(), Term::variable));
    Parts<KeyedRow> columns =
        (earlier == null ? byVariable : KeyedRow.of(earlier.values()).concat(byVariable))
            .shuffleByKey(joins, KeyedRow::key, KeyedRow.CODEC)
            .<KeyedRow>mapParts((index, part, out) -> putUnderBlocks(part, places, out))
            .cache(KeyedRow.CODEC);
    Engine.Shared<UnionFind> unions = engine.share(joinBlocks(columns, joins, places));

    Parts<KeyedRow> byRow =
        KeyedRow.of(input.constraints(), Constraint::name)
            .concat(columns.mapParts((index, part, out) -> uses(part, unions.get(), out)));
    Parts<KeyedRow> rows =
        (earlier == null ? byRow : byRow.concat(KeyedRow.of(earlier.prices())))
            .shuffleByKey(joins, KeyedRow::key, KeyedRow.CODEC)
            .<KeyedRow>mapParts((index, part, out) -> putUnderOwners(part, places, out))
            .cache(KeyedRow.CODEC);
    CouplingRows coupling =
        new CouplingRows(
            rows.<CouplingRows.Found>mapParts((index, part, out) -> findCoupling(part, out))
                .collect());

    Parts<KeyedRow> local =
        rows.mapParts(
            (index, part, out) ->
                part.forEach(
                    keyed -> {
                      if (!keyed.key().equals(KeyedRow.Use.MANY)) {
                        out.accept(keyed);
                      }
                    }));
    Parts<KeyedRow> all =
        columns
            .concat(local)
            .concat(KeyedRow.of(input.blocks(), block -> KeyedRow.blockKey(block.name())));
    ShardAssignment assignment =
        ShardAssignment.of(
            engine,
            columns,
            keyed -> unions.get().root(keyed.key()),
            keyed -> ROW_WEIGHT,
            partitions);
    return new Sharding(
        all.shuffle(
            assignment.shards(),
            keyed -> assignment.shardOf(unions.get().root(keyed.key())),
            KeyedRow.CODEC),
        engine.share(coupling),
        unions);
  }

  /** Joins terms to their variables. Earlier values come first, then variables, then terms. */
  private static void putUnderBlocks(
      Part<KeyedRow> part, TablePlaces places, Consumer<KeyedRow> out) {
    Map<String, Double> starts = new HashMap<>();
    Map<String, Located<String>> blocks = new HashMap<>();
    part.forEach(
        keyed -> {
          if (keyed.row() instanceof Named value) {
            starts.put(value.name(), value.number());
          } else if (keyed.row() instanceof Variable variable) {
            String block = KeyedRow.blockKey(variable);
            Located<String> first =
                blocks.put(variable.name(), new Located<>(block, keyed.place()));
            if (first != null) {
              throw places
                  .variables()
                  .repeated("variable", variable.name(), first.place(), keyed.place());
            }
            Double start = starts.remove(variable.name());
            out.accept(
                new KeyedRow(
                    block,
                    keyed.place(),
                    start != null && Double.isFinite(start)
                        ? variable.startingAt(start)
                        : variable));
          } else {
            Located<String> block = blocks.get(keyed.key());
            if (block == null) {
              throw places.unknownVariable(keyed.place(), keyed.key());
            }
            out.accept(keyed.under(block.value()));
          }
        });
  }

  /** Finds the blocks that products tie together. */
  private static UnionFind joinBlocks(Parts<KeyedRow> columns, int joins, TablePlaces places) {
    Parts<KeyedRow> seconds =
        columns
            .<KeyedRow>mapParts(
                (index, part, out) ->
                    part.forEach(
                        keyed -> {
                          if (keyed.row() instanceof Term term
                              && term.variable2() != null
                              && !term.variable2().equals(term.variable())) {
                            out.accept(
                                new KeyedRow(
                                    term.variable2(),
                                    keyed.place(),
                                    new KeyedRow.Use(keyed.key())));
                          }
                        }))
            .shuffleByKey(joins, KeyedRow::key, KeyedRow.CODEC);
    // The columns were parted by variable too, so each second factor meets its declaration.
    Parts<UnionFind> partial =
        seconds.zipParts(
            columns,
            (index, wanted, declared, out) -> {
              List<KeyedRow> uses = wanted.toList();
              Map<String, String> blocks = new HashMap<>();
              if (!uses.isEmpty()) {
                declared.forEach(
                    keyed -> {
                      if (keyed.row() instanceof Variable variable) {
                        blocks.put(variable.name(), keyed.key());
                      }
                    });
              }
              UnionFind unions = new UnionFind();
              for (KeyedRow use : uses) {
                String block = blocks.get(use.key());
                if (block == null) {
                  throw places.unknownVariable(use.place(), use.key());
                }
                unions.join(block, ((KeyedRow.Use) use.row()).block());
              }
              out.accept(unions);
            });
    UnionFind unions = new UnionFind();
    partial.collect().forEach(unions::joinAll);
    unions.flatten();
    return unions;
  }

  /** Says, once for each row that a part's terms name, which block uses it. */
  private static void uses(Part<KeyedRow> part, UnionFind unions, Consumer<KeyedRow> out) {
    Map<String, KeyedRow> uses = new LinkedHashMap<>();
    part.forEach(
        keyed -> {
          if (keyed.row() instanceof Term term && term.row() != null) {
            uses.merge(
                term.row(),
                new KeyedRow(term.row(), keyed.place(), new KeyedRow.Use(unions.root(keyed.key()))),
                Sharding::combine);
          }
        });
    uses.values().forEach(out);
  }

  private static KeyedRow combine(KeyedRow use, KeyedRow other) {
    return new KeyedRow(
        use.key(),
        Math.min(use.place(), other.place()),
        use.row().equals(other.row()) ? use.row() : new KeyedRow.Use(KeyedRow.Use.MANY));
  }

  /**
   * Puts each constraint, and then its earlier price, under the one block that uses it, or MANY.
   */
  private static void putUnderOwners(
      Part<KeyedRow> part, TablePlaces places, Consumer<KeyedRow> out) {
    Map<String, KeyedRow> constraints = new LinkedHashMap<>();
    Map<String, KeyedRow> uses = new HashMap<>();
    Map<String, KeyedRow> prices = new HashMap<>();
    part.forEach(
        keyed -> {
          if (keyed.row() instanceof Constraint) {
            KeyedRow first = constraints.put(keyed.key(), keyed);
            if (first != null) {
              throw places
                  .constraints()
                  .repeated("constraint", keyed.key(), first.place(), keyed.place());
            }
          } else if (keyed.row() instanceof Named) {
            prices.put(keyed.key(), keyed);
          } else if (constraints.containsKey(keyed.key())) {
            uses.merge(keyed.key(), keyed, Sharding::combine);
          } else {
            throw places
                .terms()
                .error(
                    keyed.place(),
                    "the row '"
                        + keyed.key()
                        + "' is neither the objective nor among the constraints; correct the name, or declare it");
          }
        });
    constraints.forEach(
        (name, constraint) -> {
          KeyedRow use = uses.get(name);
          // A row with no terms can live anywhere.
          String owner = use == null ? "r" + name : ((KeyedRow.Use) use.row()).block();
          out.accept(constraint.under(owner));
          KeyedRow price = prices.get(name);
          if (price != null && Double.isFinite(((Named) price.row()).number())) {
            out.accept(price.under(owner));
          }
        });
  }

  private static void findCoupling(Part<KeyedRow> part, Consumer<CouplingRows.Found> out) {
    List<CouplingRows.Found> found = new ArrayList<>();
    part.forEach(
        keyed -> {
          if (keyed.key().equals(KeyedRow.Use.MANY) && keyed.row() instanceof Constraint row) {
            found.add(
                new CouplingRows.Found(row.name(), keyed.place(), row.lower(), row.upper(), 0));
          } else if (keyed.key().equals(KeyedRow.Use.MANY) && keyed.row() instanceof Named price) {
            CouplingRows.Found row = found.remove(found.size() - 1);
            found.add(
                new CouplingRows.Found(
                    row.name(), row.place(), row.lower(), row.upper(), price.number()));
          }
        });
    found.forEach(out);
  }
}
