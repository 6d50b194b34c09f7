package dev.weir.io.read.program;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import java.util.HashMap;
import java.util.Map;

/**
 * One quadratic section. QUADOBJ and QSECTION list a triangle of Q in ½x′Qx, QMATRIX all of it, and
 * QCMATRIX all of Q in x′Qx.
 */
final class QuadraticSection {
  private final ParsedProgram program;
  private final MpsSection section;
  private final int row;
  private final Map<Position, Double> entries = new HashMap<>();

  private record Position(int i, int j) {
    Position mirrored() {
      return new Position(j, i);
    }
  }

  QuadraticSection(ParsedProgram program, MpsSection section, int row) {
    this.program = program;
    this.section = section;
    this.row = row;
  }

  void add(String first, String second, double value) {
    Position at = new Position(program.expectedVariable(first), program.expectedVariable(second));
    boolean isPair = isTriangle() && !first.equals(second);
    Double mirror = isPair ? entries.get(at.mirrored()) : null;
    boolean repeated = entries.containsKey(at);
    entries.merge(at, value, Double::sum);
    if (mirror != null && (repeated || mirror != value)) {
      throw refusal(
          "%s has the pair %s and %s both ways round, with different values; remove one, or call the section QMATRIX",
          section, quote(first), quote(second));
    }
    if (mirror != null) {
      program.warn("%s lists both triangles of its matrix; each pair counts once", section);
      return;
    }
    if (repeated) {
      program.warn("an entry is repeated; repeated entries add up");
    }
    program.addTerm(
        row, at.i(), at.j(), isPair || section == MpsSection.QCMATRIX ? value : value / 2);
  }

  /** Warns of a full matrix that looks like a triangle, which gives half the products meant. */
  void close() {
    if (!isTriangle()
        && entries.entrySet().stream()
            .anyMatch(
                entry ->
                    !entry
                        .getValue()
                        .equals(entries.getOrDefault(entry.getKey().mirrored(), 0.0)))) {
      program.warn(
          "the %s that ends here is not symmetric; it was read as it stands, so list both triangles if only one is there",
          section);
    }
  }

  private boolean isTriangle() {
    return section == MpsSection.QUADOBJ || section == MpsSection.QSECTION;
  }
}
