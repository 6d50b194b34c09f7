package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Texts;
import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.Constraint;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.ProgramInput;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Tells the local rows from the coupling ones, by a hash join of the constraints with their uses.
 */
final class RowJoin {
  /** The constraints, parted by name, with no owner yet. */
  final Parts<OwnedRow> declared;

  private final TablePlaces places;

  /** What some terms of one row have in common; {@code place} is that of the first. */
  private record Use(String row, long place, String owner) {
    static final Codec<Use> CODEC =
        Codec.of(
            (use, out) -> out.text(use.row).count(use.place).text(use.owner),
            in -> new Use(in.text(), in.longCount(), in.text()));

    Use and(Use other) {
      return new Use(
          row, Math.min(place, other.place), owner.equals(other.owner) ? owner : OwnedRow.MANY);
    }
  }

  RowJoin(ProgramInput input, Parts<Named> earlierPrices, int parts) {
    this.places = TablePlaces.of(input);
    this.declared =
        input
            .constraints()
            .parts()
            .shuffleByKey(parts, row -> row.value().name(), Located.codec(Codecs.CONSTRAINT))
            .zipParts(
                earlierPrices.shuffleByKey(parts, Named::name, Codecs.NAMED),
                (index, rows, prices, out) -> withPrices(rows, prices, out));
  }

  private static void withPrices(
      Part<Located<Constraint>> rows, Part<Named> earlier, Consumer<OwnedRow> out) {
    Map<String, Double> prices = new HashMap<>();
    earlier.forEach(
        price -> prices.put(price.name(), Double.isFinite(price.number()) ? price.number() : 0));
    rows.forEach(
        located -> {
          Constraint row = located.value();
          double price = prices.getOrDefault(row.name(), 0.0);
          // A row with no terms can live anywhere.
          String owner = BlockKeys.ofRow(row.name());
          out.accept(
              new OwnedRow(row.name(), row.lower(), row.upper(), located.place(), price, owner));
        });
  }

  /** Returns every constraint with its owner. */
  Parts<OwnedRow> owners(Parts<ColumnBatch> columns, Engine.Shared<BlockKeys> keys) {
    TablePlaces where = places;
    Parts<Use> uses =
        columns
            .<Use>mapParts(
                (index, part, out) -> part.forEach(batch -> uses(batch, keys.get(), out)))
            .shuffleByKey(declared.count(), Use::row, Use.CODEC);
    return declared
        .<Use, OwnedRow>zipParts(uses, (index, rows, used, out) -> join(rows, used, where, out))
        .cache(OwnedRow.CODEC);
  }

  /** Gives one use for each row that a batch's terms name. */
  private static void uses(ColumnBatch batch, BlockKeys keys, Consumer<Use> out) {
    Texts rows = batch.rows.dictionary();
    String[] owners = new String[rows.count()];
    long[] first = new long[rows.count()];
    Arrays.fill(first, Long.MAX_VALUE);
    IntFunction<String> keyOf = keys.of(batch);
    for (int j = 0; j < batch.variableCount(); j++) {
      String key = keyOf.apply(j);
      for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
        int row = batch.rows.code(t);
        if (row != NameColumn.BLANK) {
          owners[row] = owners[row] == null || owners[row].equals(key) ? key : OwnedRow.MANY;
          first[row] = Math.min(first[row], batch.termPlace(t));
        }
      }
    }
    for (int row = 0; row < owners.length; row++) {
      out.accept(new Use(rows.get(row), first[row], owners[row]));
    }
  }

  private static void join(
      Part<OwnedRow> declared, Part<Use> uses, TablePlaces places, Consumer<OwnedRow> out) {
    Map<String, OwnedRow> rows = new LinkedHashMap<>();
    declared.forEach(
        row -> {
          OwnedRow first = rows.put(row.name(), row);
          if (first != null) {
            throw places
                .constraints()
                .repeated("constraint", row.name(), first.place(), row.place());
          }
        });
    Map<String, Use> used = new HashMap<>();
    uses.forEach(use -> used.merge(use.row, use, Use::and));
    for (OwnedRow row : rows.values()) {
      Use use = used.remove(row.name());
      out.accept(
          use == null
              ? row
              : new OwnedRow(
                  row.name(),
                  row.lower(),
                  row.upper(),
                  row.place(),
                  row.earlierPrice(),
                  use.owner));
    }
    if (!used.isEmpty()) {
      Use unknown = Collections.min(used.values(), Comparator.comparingLong(Use::place));
      throw places
          .terms()
          .error(
              unknown.place,
              "the row '"
                  + unknown.row
                  + "' is neither the objective nor among the constraints; correct the name, or declare it");
    }
  }
}
