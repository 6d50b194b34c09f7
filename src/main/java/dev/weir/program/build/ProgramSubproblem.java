package dev.weir.program.build;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.proof.ConflictBounds;
import dev.weir.kernel.proof.ImpliedBounds;
import dev.weir.kernel.proof.SetPrices;
import dev.weir.kernel.repair.Packing;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.model.Term;
import dev.weir.program.input.CouplingRows;
import dev.weir.solver.Subproblem;
import dev.weir.table.Located;
import dev.weir.table.answer.ProgramAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** One partition of a program: its shard, its names, and its part of the best answer so far. */
public final class ProgramSubproblem implements Subproblem {
  final ProgramShard shard;
  final CouplingRows coupling;
  final Facts facts;
  final SetRows setRows;
  final ImpliedBounds impliedBounds;
  private final NameTable variables;
  private final NameTable rows;
  private final List<ProgramShard> shards;
  private double[] keptPoint;
  private double[] keptWeights;
  private double[] ray = new double[0];
  private double[] draftPoint = {};
  private double[] draftWeights = {};

  /** The local rows' activities with every variable on its lower bound, once needed. */
  private double[] localFloor = new double[0];

  /** What the repair leaves of each row; empty if there is no repair. */
  private double[] shares = new double[0];

  /**
   * What assembling the shard has shown.
   *
   * @param variables those of the input, without the one that constant terms have
   * @param narrowed how many variables a term's domain keeps within their bounds
   * @param boundLoss see {@link Convexity#boundLoss}
   */
  public record Facts(long variables, long nonzeros, long narrowed, double boundLoss) {}

  ProgramSubproblem(
      ProgramShard shard,
      CouplingRows coupling,
      NameTable variables,
      NameTable rows,
      SetRows setRows,
      Facts facts) {
    this.shard = shard;
    this.coupling = coupling;
    this.variables = variables;
    this.rows = rows;
    this.setRows = setRows;
    this.facts = facts;
    this.impliedBounds = new ImpliedBounds(shard);
    this.shards = List.of(shard);
    this.keptPoint = shard.point(false).clone();
    this.keptWeights = new double[rows.count()];
  }

  public ProgramShard shard() {
    return shard;
  }

  public CouplingRows coupling() {
    return coupling;
  }

  public Facts facts() {
    return facts;
  }

  @Override
  public List<ProgramShard> shards() {
    return shards;
  }

  @Override
  public List<ProgramShard> programs() {
    return shards;
  }

  public int variableCount() {
    return variables.count();
  }

  /** Returns a text that tells this shard from the others that hold anything. */
  public String key() {
    return variables.count() > 0 ? "v" + variables.firstName() : "r" + rows.firstName();
  }

  public VirtualQueues local() {
    return shard.localQueues();
  }

  /** Returns the point to judge. An average is the paper's own answer, and is never repaired. */
  double[] point(boolean averaged) {
    double[] x = Evaluation.clipped(shard, shard.point(averaged));
    if (!averaged && shares.length > 0) {
      Packing.lower(shard, shares, x);
    }
    return x;
  }

  /** Sets the repair of the last step's result, from the coupling rows' shares. */
  public void lowerBy(double[] couplingShares) {
    shares = allShares(couplingShares, local()::activity);
  }

  /** Repairs any other point, from the coupling rows' shares at it. */
  public double[] lowered(double[] x, double[] couplingShares) {
    double[] activity = Evaluation.of(shard, x).activity();
    Packing.lower(shard, allShares(couplingShares, k -> activity[coupling.count() + k]), x);
    return x;
  }

  private double[] allShares(double[] couplingShares, IntToDoubleFunction localActivity) {
    if (localFloor.length < rows.count()) {
      localFloor =
          Arrays.copyOfRange(
              new Packing(shard).floor, coupling.count(), coupling.count() + rows.count());
    }
    double[] all = Arrays.copyOf(couplingShares, coupling.count() + rows.count() + 1);
    System.arraycopy(
        Packing.shares(local(), localFloor, localActivity), 0, all, coupling.count(), rows.count());
    all[all.length - 1] = 1;
    return all;
  }

  /** Returns the point that is being repaired, which passes change in place. */
  public double[] draftPoint() {
    return draftPoint;
  }

  public void draftPoint(double[] start) {
    draftPoint = start;
  }

  /** Returns the same for the local rows' weights, which may be followed by more numbers. */
  public double[] draftWeights() {
    return draftWeights;
  }

  public void draftWeights(double[] start) {
    draftWeights = start;
  }

  public void keep(double[] point, double[] localWeights) {
    keptPoint = point;
    keptWeights = localWeights;
  }

  public double[] keptPoint() {
    return keptPoint;
  }

  public double[] keptWeights() {
    return keptWeights;
  }

  public void keepRay(double[] direction) {
    ray = direction;
  }

  /** Returns the ray that was kept, or nothing. */
  public double[] ray() {
    return ray;
  }

  public String variableName(int variable) {
    return variables.get(variable);
  }

  public String rowName(int localRow) {
    return rows.get(localRow);
  }

  public double[] variablePlaces() {
    return variables.places();
  }

  /** Returns the places of the local rows, and then of those that have become sets. */
  public double[] rowPlaces() {
    return concat(rows.places(), setRows.places());
  }

  /** Returns those rows' weights in a candidate, where the objective has the given weight. */
  public double[] rowWeights(double[] point, double[] weights, double[] local, double objective) {
    return setRows.count() == 0
        ? local
        : concat(local, setRows.weights(new SetPrices(shard, point, weights, local, objective)));
  }

  /** Returns the numbers of two vectors, such as the coupling rows' and the local ones', as one. */
  public static double[] concat(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  public void values(Status status, Consumer<Located<ProgramAnswer.Value>> out) {
    variables.forEach(
        (j, name, place) -> {
          if (!name.equals(Term.CONSTANT)) {
            out.accept(
                new Located<>(
                    new ProgramAnswer.Value(
                        name, keptPoint[j] + 0.0, status == Status.UNBOUNDED ? ray[j] : Double.NaN),
                    place));
          }
        });
  }

  /** Reads the bounds that a proof of infeasibility uses, given its coupling rows' weights. */
  public void usedBounds(double[] weights, Consumer<Located<ProgramAnswer.Bound>> out) {
    double[] used = ConflictBounds.weights(shard, keptPoint, weights, keptWeights);
    Columns columns = shard.layout().columns();
    variables.forEach(
        (j, name, place) -> {
          if (used[j] != 0 && !name.equals(Term.CONSTANT)) {
            double bound = (used[j] > 0 ? columns.upper() : columns.lower()).get(j);
            out.accept(new Located<>(new ProgramAnswer.Bound(name, bound + 0.0, used[j]), place));
          }
        });
  }

  /**
   * Reads the local rows and those that have become sets; a price is its weight times {@code
   * priceSign}.
   *
   * @param weights the coupling rows' in the answer
   * @param status if it is infeasible, the weights prove that, and so ignore the objective
   */
  public void activities(
      double[] weights,
      Status status,
      double priceSign,
      Consumer<Located<ProgramAnswer.Activity>> out) {
    double[] activity =
        rows.count() == 0 ? keptWeights : Evaluation.of(shard, keptPoint).activity();
    rows.forEach(
        (k, name, place) ->
            out.accept(
                new Located<>(
                    new ProgramAnswer.Activity(
                        name,
                        local().lower(k),
                        local().upper(k),
                        activity[coupling.count() + k],
                        priceSign * keptWeights[k] + 0.0),
                    place)));
    if (setRows.count() > 0) {
      setRows.activities(
          new SetPrices(
              shard, keptPoint, weights, keptWeights, status == Status.INFEASIBLE ? 0 : 1),
          priceSign,
          out);
    }
  }

  @Override
  public void save(Packer out) {
    shard.save(out);
    out.numbers(keptPoint).numbers(keptWeights).numbers(ray).numbers(shares);
    impliedBounds.save(out);
    out.numbers(draftPoint).numbers(draftWeights);
  }

  @Override
  public void restore(Unpacker in) {
    shard.restore(in);
    keptPoint = in.numbers();
    keptWeights = in.numbers();
    ray = in.numbers();
    if (in.version() > 1) {
      shares = in.numbers();
      impliedBounds.restore(in);
    }
    if (in.version() > 2) {
      draftPoint = in.numbers();
      draftWeights = in.numbers();
    }
  }
}
