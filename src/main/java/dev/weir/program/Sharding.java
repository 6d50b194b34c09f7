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
 * @param shards the pieces of each shard, under the keys of their own blocks
 */
record Sharding(
    Parts<Piece> shards, Engine.Shared<CouplingRows> coupling, Engine.Shared<Unions> unions) {
  /** While a shard is assembled, a row of a table takes the memory of several nonzeros. */
  private static final int PIECE_WEIGHT = 4;

  static Sharding of(
      Engine engine, ProgramInput input, @Nullable EarlierSolution earlier, int partitions) {
    TablePlaces places = TablePlaces.of(input);
    int joins =
        Math.max(
            partitions > 0 ? partitions : engine.parallelism(),
            input.variables().parts().count() + input.terms().parts().count());
    Parts<Piece> byVariable =
        Piece.of(input.variables(), Variable::name).concat(Piece.of(input.terms(), Term::variable));
    Parts<Piece> columns =
        (earlier == null ? byVariable : Piece.of(earlier.values()).concat(byVariable))
            .shuffleByKey(joins, Piece::key, Piece.CODEC)
            .<Piece>mapParts((index, part, out) -> putUnderBlocks(part, places, out))
            .cache(Piece.CODEC);
    Engine.Shared<Unions> unions = engine.share(joinBlocks(columns, joins, places));

    Parts<Piece> byRow =
        Piece.of(input.constraints(), Constraint::name)
            .concat(columns.mapParts((index, part, out) -> uses(part, unions.get(), out)));
    Parts<Piece> rows =
        (earlier == null ? byRow : byRow.concat(Piece.of(earlier.prices())))
            .shuffleByKey(joins, Piece::key, Piece.CODEC)
            .<Piece>mapParts((index, part, out) -> putUnderOwners(part, places, out))
            .cache(Piece.CODEC);
    CouplingRows coupling =
        new CouplingRows(
            rows.<CouplingRows.Found>mapParts((index, part, out) -> findCoupling(part, out))
                .collect());

    Parts<Piece> local =
        rows.mapParts(
            (index, part, out) ->
                part.forEach(
                    piece -> {
                      if (!piece.key().equals(Piece.Use.MANY)) {
                        out.accept(piece);
                      }
                    }));
    Parts<Piece> all =
        columns
            .concat(local)
            .concat(Piece.of(input.blocks(), block -> Piece.blockKey(block.name())));
    ShardAssignment assignment =
        ShardAssignment.of(
            engine,
            columns,
            piece -> unions.get().root(piece.key()),
            piece -> PIECE_WEIGHT,
            partitions);
    return new Sharding(
        all.shuffle(
            assignment.shards(),
            piece -> assignment.shardOf(unions.get().root(piece.key())),
            Piece.CODEC),
        engine.share(coupling),
        unions);
  }

  /** Joins terms to their variables. Earlier values come first, then variables, then terms. */
  private static void putUnderBlocks(Part<Piece> part, TablePlaces places, Consumer<Piece> out) {
    Map<String, Double> starts = new HashMap<>();
    Map<String, Located<String>> blocks = new HashMap<>();
    part.forEach(
        piece -> {
          if (piece.row() instanceof Named value) {
            starts.put(value.name(), value.number());
          } else if (piece.row() instanceof Variable variable) {
            String block = Piece.blockKey(variable);
            Located<String> first =
                blocks.put(variable.name(), new Located<>(block, piece.place()));
            if (first != null) {
              throw places
                  .variables()
                  .repeated("variable", variable.name(), first.place(), piece.place());
            }
            Double start = starts.remove(variable.name());
            out.accept(
                new Piece(
                    block,
                    piece.place(),
                    start != null && Double.isFinite(start)
                        ? variable.startingAt(start)
                        : variable));
          } else {
            Located<String> block = blocks.get(piece.key());
            if (block == null) {
              throw places.unknownVariable(piece.place(), piece.key());
            }
            out.accept(piece.under(block.value()));
          }
        });
  }

  /** Finds the blocks that products tie together. */
  private static Unions joinBlocks(Parts<Piece> columns, int joins, TablePlaces places) {
    Parts<Piece> seconds =
        columns
            .<Piece>mapParts(
                (index, part, out) ->
                    part.forEach(
                        piece -> {
                          if (piece.row() instanceof Term term
                              && term.variable2() != null
                              && !term.variable2().equals(term.variable())) {
                            out.accept(
                                new Piece(
                                    term.variable2(), piece.place(), new Piece.Use(piece.key())));
                          }
                        }))
            .shuffleByKey(joins, Piece::key, Piece.CODEC);
    // The columns were parted by variable too, so each second factor meets its declaration.
    Parts<Unions> partial =
        seconds.zipParts(
            columns,
            (index, wanted, declared, out) -> {
              List<Piece> uses = wanted.toList();
              Map<String, String> blocks = new HashMap<>();
              if (!uses.isEmpty()) {
                declared.forEach(
                    piece -> {
                      if (piece.row() instanceof Variable variable) {
                        blocks.put(variable.name(), piece.key());
                      }
                    });
              }
              Unions unions = new Unions();
              for (Piece use : uses) {
                String block = blocks.get(use.key());
                if (block == null) {
                  throw places.unknownVariable(use.place(), use.key());
                }
                unions.join(block, ((Piece.Use) use.row()).block());
              }
              out.accept(unions);
            });
    Unions unions = new Unions();
    partial.collect().forEach(unions::joinAll);
    unions.flatten();
    return unions;
  }

  /** Says, once for each row that a part's terms name, which block uses it. */
  private static void uses(Part<Piece> part, Unions unions, Consumer<Piece> out) {
    Map<String, Piece> uses = new LinkedHashMap<>();
    part.forEach(
        piece -> {
          if (piece.row() instanceof Term term && term.row() != null) {
            uses.merge(
                term.row(),
                new Piece(term.row(), piece.place(), new Piece.Use(unions.root(piece.key()))),
                Sharding::combine);
          }
        });
    uses.values().forEach(out);
  }

  private static Piece combine(Piece use, Piece other) {
    return new Piece(
        use.key(),
        Math.min(use.place(), other.place()),
        use.row().equals(other.row()) ? use.row() : new Piece.Use(Piece.Use.MANY));
  }

  /**
   * Puts each constraint, and then its earlier price, under the one block that uses it, or MANY.
   */
  private static void putUnderOwners(Part<Piece> part, TablePlaces places, Consumer<Piece> out) {
    Map<String, Piece> constraints = new LinkedHashMap<>();
    Map<String, Piece> uses = new HashMap<>();
    Map<String, Piece> prices = new HashMap<>();
    part.forEach(
        piece -> {
          if (piece.row() instanceof Constraint) {
            Piece first = constraints.put(piece.key(), piece);
            if (first != null) {
              throw places
                  .constraints()
                  .repeated("constraint", piece.key(), first.place(), piece.place());
            }
          } else if (piece.row() instanceof Named) {
            prices.put(piece.key(), piece);
          } else if (constraints.containsKey(piece.key())) {
            uses.merge(piece.key(), piece, Sharding::combine);
          } else {
            throw places
                .terms()
                .error(
                    piece.place(),
                    "the row '"
                        + piece.key()
                        + "' is neither the objective nor among the constraints; correct the name, or declare it");
          }
        });
    constraints.forEach(
        (name, constraint) -> {
          Piece use = uses.get(name);
          // A row with no terms can live anywhere.
          String owner = use == null ? "r" + name : ((Piece.Use) use.row()).block();
          out.accept(constraint.under(owner));
          Piece price = prices.get(name);
          if (price != null && Double.isFinite(((Named) price.row()).number())) {
            out.accept(price.under(owner));
          }
        });
  }

  private static void findCoupling(Part<Piece> part, Consumer<CouplingRows.Found> out) {
    List<CouplingRows.Found> found = new ArrayList<>();
    part.forEach(
        piece -> {
          if (piece.key().equals(Piece.Use.MANY) && piece.row() instanceof Constraint row) {
            found.add(
                new CouplingRows.Found(row.name(), piece.place(), row.lower(), row.upper(), 0));
          } else if (piece.key().equals(Piece.Use.MANY) && piece.row() instanceof Named price) {
            CouplingRows.Found row = found.remove(found.size() - 1);
            found.add(
                new CouplingRows.Found(
                    row.name(), row.place(), row.lower(), row.upper(), price.number()));
          }
        });
    found.forEach(out);
  }
}
