package dev.weir.io.read.mps;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.model.Builtin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One quadratic section. QUADOBJ and QSECTION list a triangle of Q in ½x′Qx, QMATRIX all of it, and
 * QCMATRIX all of Q in x′Qx.
 */
final class QuadraticSection {
  private final MpsModel draft;
  private final MpsSection section;
  private final @Nullable MpsRow row;
  private final Map<List<String>, Double> entries = new HashMap<>();

  QuadraticSection(MpsModel draft, MpsSection section, String rowName) {
    if (section == MpsSection.QCMATRIX && rowName.isEmpty()) {
      throw refusal("QCMATRIX names no row; write the row's name after it");
    }
    this.draft = draft;
    this.section = section;
    this.row = rowName.isEmpty() ? null : draft.row(rowName);
  }

  void add(String firstName, String secondName, double value) {
    String first = draft.column(firstName).name();
    String second = draft.column(secondName).name();
    boolean diagonal = first.equals(second);
    if (isTriangle() && !diagonal && entries.containsKey(List.of(second, first))) {
      throw refusal(
          "%s lists one triangle, but has the pair %s and %s both ways round; remove one, or call the section QMATRIX",
          section, quote(first), quote(second));
    }
    if (entries.containsKey(List.of(first, second))) {
      draft.warn("repeated", "an entry is repeated; repeated entries add up");
    }
    entries.merge(List.of(first, second), value, Double::sum);
    boolean whole = section == MpsSection.QCMATRIX || (isTriangle() && !diagonal);
    draft.addTerm(
        row,
        first,
        whole ? value : value / 2,
        diagonal ? Builtin.SQUARE : Builtin.LINEAR,
        diagonal ? null : second);
  }

  /** Warns of a full matrix that looks like a triangle, which gives half the products meant. */
  void close() {
    if (!isTriangle()
        && entries.entrySet().stream()
            .anyMatch(
                entry ->
                    !entry
                        .getValue()
                        .equals(
                            entries.getOrDefault(
                                List.of(entry.getKey().get(1), entry.getKey().get(0)), 0.0)))) {
      draft.warn(
          "asymmetric",
          "the "
              + section
              + " that ends here is not symmetric; it was read as it stands, so list both triangles if only one is there");
    }
  }

  private boolean isTriangle() {
    return section == MpsSection.QUADOBJ || section == MpsSection.QSECTION;
  }
}
