package dev.weir.benchmark;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A case as a well-scaled linear program for the peers: each variable is a path's share of its
 * demand, and each link's row is divided by its capacity.
 */
final class PathProgram {
  final MPModelProto model;
  private final double objectiveUnit;

  PathProgram(Case network, String objective) {
    boolean utilization = objective.equals("utilization");
    MPModelProto.Builder builder = MPModelProto.newBuilder().setMaximize(!utilization);
    Map<String, MPConstraintProto.Builder> links = new HashMap<>();
    Map<String, MPConstraintProto.Builder> demands = new HashMap<>();
    Map<String, Double> capacity = new HashMap<>();
    Map<String, Double> volume = new HashMap<>();
    try (Engine engine = new LocalEngine(1)) {
      NetworkInput input = network.read(engine, objective);
      for (Located<Link> link : input.links()) {
        capacity.put(link.value().name(), link.value().capacity());
        links.put(
            link.value().name(), builder.addConstraintBuilder().setUpperBound(utilization ? 0 : 1));
      }
      Located.inOrder(input.demands().parts())
          .forEach(demand -> volume.put(demand.name(), demand.volume()));
      objectiveUnit =
          utilization ? 1 : volume.values().stream().mapToDouble(v -> v).average().orElseThrow();
      for (Route path : Located.inOrder(Objects.requireNonNull(input.routes()).parts())) {
        int share = builder.getVariableCount();
        double wanted = Objects.requireNonNull(volume.get(path.demand()));
        builder.addVariable(
            MPVariableProto.newBuilder()
                .setLowerBound(0)
                .setUpperBound(1)
                .setObjectiveCoefficient(utilization ? 0 : wanted / objectiveUnit));
        demands
            .computeIfAbsent(
                path.demand(),
                name ->
                    builder
                        .addConstraintBuilder()
                        .setLowerBound(utilization ? 1 : Double.NEGATIVE_INFINITY)
                        .setUpperBound(1))
            .addVarIndex(share)
            .addCoefficient(1);
        path.links()
            .forEach(
                link ->
                    Objects.requireNonNull(links.get(link))
                        .addVarIndex(share)
                        .addCoefficient(wanted / Objects.requireNonNull(capacity.get(link))));
      }
    }
    if (utilization) {
      links.values().forEach(row -> row.addVarIndex(builder.getVariableCount()).addCoefficient(-1));
      builder.addVariable(MPVariableProto.newBuilder().setLowerBound(0).setObjectiveCoefficient(1));
    }
    model = builder.build();
  }

  /** Returns the model's objective in the user's units. */
  double inUsersUnits(double objective) {
    return objectiveUnit * objective;
  }

  /** Returns the objective of some shares, in the user's units. */
  double objective(List<Double> x) {
    return objectiveUnit
        * IntStream.range(0, x.size())
            .mapToDouble(j -> model.getVariable(j).getObjectiveCoefficient() * x.get(j))
            .sum();
  }

  /** Returns the worst overload of a link, or miss of a volume, as a share of it. */
  double violation(List<Double> x) {
    double worst = 0;
    for (MPConstraintProto row : model.getConstraintList()) {
      double activity =
          IntStream.range(0, row.getVarIndexCount())
              .mapToDouble(e -> row.getCoefficient(e) * x.get(row.getVarIndex(e)))
              .sum();
      worst =
          Math.max(worst, Math.max(activity - row.getUpperBound(), row.getLowerBound() - activity));
    }
    return worst;
  }
}
