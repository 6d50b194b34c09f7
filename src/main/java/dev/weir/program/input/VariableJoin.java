package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Doubles;
import dev.weir.binary.TextIndex;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.PlaceColumn;
import dev.weir.table.ProgramInput;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings each variable together with its terms and its earlier value, by a hash join on its name.
 */
final class VariableJoin {
  /** Rows travel in batches of this many, so that a task holds little for each of its targets. */
  private static final int BATCH_ROWS = 8192;

  private final TablePlaces places;
  private final List<Shipment> arrived;
  private final TextIndex index;
  private final PlaceColumn declaredAt = new PlaceColumn(0);
  private int declared;
  private int lastFound = -1;

  private enum Source {
    VARIABLES,
    TERMS,
    EARLIER_VALUES
  }

  /** Rows of one table, on their way to one part of the join. */
  private record Shipment(int part, Source source, boolean hasConstants, ColumnBatch batch) {
    static final Codec<Shipment> CODEC =
        Codec.of(
            (row, out) ->
                ColumnBatch.CODEC.write(
                    row.batch,
                    out.count(row.part).count(row.source.ordinal()).flag(row.hasConstants)),
            in ->
                new Shipment(
                    in.count(),
                    Source.values()[in.count()],
                    in.flag(),
                    ColumnBatch.CODEC.read(in)));
  }

  private VariableJoin(TablePlaces places, List<Shipment> arrived) {
    this.arrived = arrived;
    this.index =
        new TextIndex(
            batches(Source.VARIABLES).stream().mapToInt(ColumnBatch::variableCount).sum());
    this.places = places;
  }

  /**
   * Returns one batch in each of {@code parts} parts, with variables and terms in the input's
   * order.
   */
  static Parts<ColumnBatch> of(ProgramInput input, @Nullable Parts<Named> earlier, int parts) {
    Parts<Shipment> all =
        input
            .variables()
            .parts()
            .<Shipment>mapParts(
                (index, rows, out) -> new Batcher(Source.VARIABLES, parts, out).addVariables(rows))
            .concat(
                input
                    .terms()
                    .parts()
                    .mapParts(
                        (index, rows, out) ->
                            new Batcher(Source.TERMS, parts, out).addTerms(rows)));
    if (earlier != null) {
      all =
          all.concat(
              earlier.mapParts(
                  (index, rows, out) ->
                      new Batcher(Source.EARLIER_VALUES, parts, out).addValues(rows)));
    }
    TablePlaces places = TablePlaces.of(input);
    return all.shuffle(parts, Shipment::part, Shipment.CODEC)
        .<ColumnBatch>mapParts(
            (index, rows, out) -> out.accept(new VariableJoin(places, rows.toList()).join()))
        .cache(ColumnBatch.CODEC);
  }

  private ColumnBatch join() {
    List<ColumnBatch> variables = new ArrayList<>(batches(Source.VARIABLES));
    if (arrived.stream().anyMatch(Shipment::hasConstants)) {
      variables.add(ColumnBatch.ofOne());
    }
    variables.forEach(this::declare);
    Doubles starts = earlierValues(batches(Source.EARLIER_VALUES));
    List<ColumnBatch> terms = batches(Source.TERMS);
    int[] ends = new int[declared + 1];
    long[] runs = runsByVariable(terms, ends);
    ColumnBatch joined =
        new ColumnBatch(declared, terms.stream().mapToInt(ColumnBatch::termCount).sum(), true);
    int run = 0;
    for (ColumnBatch batch : variables) {
      for (int j = 0; j < batch.variableCount(); j++) {
        int number = joined.variableCount();
        joined.addVariable(
            batch,
            j,
            Double.isFinite(starts.get(number)) ? starts.get(number) : batch.start.get(j));
        for (; run < ends[number]; run++) {
          joined.addTerms(terms.get((int) (runs[run] >>> 32)), (int) runs[run]);
        }
      }
    }
    return joined.trim();
  }

  private List<ColumnBatch> batches(Source source) {
    return arrived.stream().filter(one -> one.source == source).map(Shipment::batch).toList();
  }

  private void declare(ColumnBatch batch) {
    for (int j = 0; j < batch.variableCount(); j++) {
      int number = index.add(batch.names, j);
      if (number < declared) {
        throw places
            .variables()
            .repeated("variable", batch.names.get(j), declaredAt.get(number), batch.place(j));
      }
      declaredAt.add(batch.place(j));
      declared++;
    }
  }

  /**
   * Returns a variable's number, or −1. Tables often share one order, so the next is tried first.
   */
  private int find(ColumnBatch batch, int j) {
    int next = lastFound + 1;
    boolean isNext = next < declared && index.texts().matches(next, batch.names, j);
    lastFound = isNext ? next : index.find(batch.names, j);
    return lastFound;
  }

  private Doubles earlierValues(List<ColumnBatch> values) {
    Doubles starts = Doubles.filled(declared, Double.NaN);
    for (ColumnBatch batch : values) {
      for (int j = 0; j < batch.variableCount(); j++) {
        int number = find(batch, j);
        if (number >= 0) {
          starts.set(number, batch.start.get(j));
        }
      }
    }
    return starts;
  }

  /**
   * Sorts the runs of one variable's terms by that variable, and writes where each variable's end.
   * A run is its batch's number above its own in that batch.
   */
  private long[] runsByVariable(List<ColumnBatch> terms, int[] ends) {
    IntArrayList owners =
        new IntArrayList(terms.stream().mapToInt(ColumnBatch::variableCount).sum());
    for (ColumnBatch batch : terms) {
      for (int j = 0; j < batch.variableCount(); j++) {
        int number = find(batch, j);
        if (number < 0) {
          throw places.unknownVariable(batch.termPlace(batch.termStart(j)), batch.names.get(j));
        }
        owners.add(number);
        ends[number + 1]++;
      }
    }
    for (int number = 1; number < ends.length; number++) {
      ends[number] += ends[number - 1];
    }
    long[] runs = new long[owners.size()];
    for (int b = 0, run = 0; b < terms.size(); b++) {
      for (int j = 0; j < terms.get(b).variableCount(); j++) {
        runs[ends[owners.getInt(run++)]++] = (long) b << 32 | j;
      }
    }
    return runs;
  }

  /** Deals the rows of one task into a batch for each part of the join. */
  private static final class Batcher {
    private final Source source;
    private final Consumer<Shipment> out;
    private final ColumnBatch[] open;
    private @Nullable String variable;
    private boolean hasConstants;
    private int part;

    Batcher(Source source, int parts, Consumer<Shipment> out) {
      this.source = source;
      this.out = out;
      this.open = new ColumnBatch[parts];
      Arrays.setAll(open, empty -> new ColumnBatch(0, 0));
    }

    void addVariables(Part<Located<Variable>> rows) {
      rows.forEach(row -> batchFor(row.value().name()).addVariable(row.value(), row.place()));
      finish();
    }

    void addTerms(Part<Located<Term>> rows) {
      rows.forEach(
          row -> {
            String name = row.value().variable();
            if (!name.equals(variable)) {
              batchFor(name).addName(name, 0);
              hasConstants |= name.equals(Term.CONSTANT);
            }
            open[part].addTerm(row.value(), row.place());
          });
      finish();
    }

    void addValues(Part<Named> rows) {
      rows.forEach(row -> batchFor(row.name()).addName(row.name(), row.number()));
      finish();
    }

    private ColumnBatch batchFor(String name) {
      variable = name;
      part = Parts.partOf(name, open.length);
      if (open[part].variableCount() == BATCH_ROWS) {
        ship(part);
        open[part] = new ColumnBatch(BATCH_ROWS, open[part].termCount());
      }
      return open[part];
    }

    private void ship(int to) {
      boolean constants = hasConstants && to == Parts.partOf(Term.CONSTANT, open.length);
      out.accept(new Shipment(to, source, constants, open[to].trim()));
    }

    private void finish() {
      for (int to = 0; to < open.length; to++) {
        if (open[to].variableCount() > 0) {
          ship(to);
        }
      }
    }
  }
}
