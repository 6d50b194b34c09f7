package dev.weir.benchmark;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear matching program. Each user takes at most one unit in all of ten items, of which a few
 * are far more popular than the rest, and each item has a budget. The negated value is minimised.
 */
final class Matching {
  private static final int CHOICES = 10;
  private static final int USERS_AN_ITEM = 100;

  private final int users;

  // For each variable, user by user.
  private final int[] item;
  private final double[] value;
  private final double[] cost;

  private final double[] budget;

  Matching(int users, long seed) {
    this.users = users;
    this.item = new int[users * CHOICES];
    this.value = new double[item.length];
    this.cost = new double[item.length];
    this.budget = new double[users / USERS_AN_ITEM];
    Random random = new Random(seed);
    double[] quality = new double[budget.length];
    Arrays.setAll(quality, i -> Math.exp(0.4 * random.nextGaussian()));
    double[] popularity = new double[budget.length];
    Arrays.setAll(popularity, i -> Math.pow(i + 1, -0.7));
    Arrays.parallelPrefix(popularity, Double::sum);
    Set<Integer> chosen = new HashSet<>();
    for (int j = 0; j < item.length; j++) {
      if (j % CHOICES == 0) {
        chosen.clear();
      }
      do {
        int found =
            Arrays.binarySearch(popularity, random.nextDouble(popularity[budget.length - 1]));
        item[j] = found < 0 ? ~found : found;
      } while (!chosen.add(item[j]));
      value[j] = Math.rint(1e4 * quality[item[j]] * Math.exp(0.6 * random.nextGaussian())) / 1e4;
      cost[j] = Math.rint(1e3 * random.nextDouble(0.2, 2)) / 1e3;
      budget[item[j]] += cost[j] / CHOICES;
    }
    Arrays.setAll(
        budget, i -> Math.rint(1e3 * (0.1 + budget[i] * random.nextDouble(0.3, 1.2))) / 1e3);
  }

  int variables() {
    return item.length;
  }

  /** Writes the four tables, with the users as capped blocks, unless the folder is there. */
  Path tables(Path folder) throws IOException {
    if (!Files.exists(folder.resolve("terms.csv"))) {
      Files.createDirectories(folder);
      write(
          folder.resolve("variables.csv"),
          List.of(
              Stream.of("variable,lower,upper,block"),
              each(item.length, j -> name(j) + ",0,1,u" + j / CHOICES)));
      write(
          folder.resolve("blocks.csv"),
          List.of(Stream.of("block,set,size"), each(users, u -> "u" + u + ",capped,1")));
      write(
          folder.resolve("constraints.csv"),
          List.of(
              Stream.of("constraint,upper"), each(budget.length, i -> "i" + i + "," + budget[i])));
      write(
          folder.resolve("terms.csv"),
          List.of(
              Stream.of("row,variable,coefficient"),
              each(
                  item.length,
                  j ->
                      "objective,"
                          + name(j)
                          + ","
                          + -value[j]
                          + "\ni"
                          + item[j]
                          + ","
                          + name(j)
                          + ","
                          + cost[j])));
    }
    return folder;
  }

  /** Writes MPS, where each user's cap is a row like any other. */
  Path mps(Path file) throws IOException {
    write(
        file,
        List.of(
            Stream.of("NAME matching", "ROWS", " N loss"),
            each(budget.length, i -> " L i" + i),
            each(users, u -> " L u" + u),
            Stream.of("COLUMNS"),
            each(
                item.length,
                j ->
                    " "
                        + name(j)
                        + " loss "
                        + -value[j]
                        + " i"
                        + item[j]
                        + " "
                        + cost[j]
                        + "\n "
                        + name(j)
                        + " u"
                        + j / CHOICES
                        + " 1"),
            Stream.of("RHS"),
            each(budget.length, i -> " r i" + i + " " + budget[i]),
            each(users, u -> " r u" + u + " 1"),
            Stream.of("ENDATA")));
    return file;
  }

  MPModelProto model() {
    MPModelProto.Builder model = MPModelProto.newBuilder();
    List<MPConstraintProto.Builder> rows = new ArrayList<>();
    Arrays.stream(budget)
        .forEach(most -> rows.add(MPConstraintProto.newBuilder().setUpperBound(most)));
    IntStream.range(0, users)
        .forEach(u -> rows.add(MPConstraintProto.newBuilder().setUpperBound(1)));
    for (int j = 0; j < item.length; j++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(0)
              .setUpperBound(1)
              .setObjectiveCoefficient(-value[j]));
      rows.get(item[j]).addVarIndex(j).addCoefficient(cost[j]);
      rows.get(budget.length + j / CHOICES).addVarIndex(j).addCoefficient(1);
    }
    rows.forEach(model::addConstraint);
    return model.build();
  }

  double objective(List<Double> x) {
    return IntStream.range(0, item.length).mapToDouble(j -> -value[j] * x.get(j)).sum();
  }

  /** Returns the most by which a budget is overspent or a cap passed, as a share of it. */
  double violation(List<Double> x) {
    double[] used = new double[budget.length + users];
    for (int j = 0; j < item.length; j++) {
      used[item[j]] += cost[j] * x.get(j) / budget[item[j]];
      used[budget.length + j / CHOICES] += x.get(j);
    }
    return Math.max(0, Arrays.stream(used).max().orElseThrow() - 1);
  }

  private String name(int variable) {
    return "x" + variable / CHOICES + "_" + item[variable];
  }

  private static Stream<String> each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line);
  }

  private static void write(Path file, List<Stream<String>> sections) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (Stream<String> section : sections) {
        for (Iterator<String> lines = section.iterator(); lines.hasNext(); ) {
          out.append(lines.next()).append('\n');
        }
      }
    }
  }
}
