package dev.weir;

import java.io.Serializable;
import java.util.List;

/**
 * A row of policies.csv: a share of a demand, and the segments that it follows. A demand that has
 * no row follows the IGP's shortest paths.
 *
 * @param demand the demand's name
 * @param from where it starts
 * @param to where it ends, as its last segment does
 * @param share the part of its traffic; a demand's shares add up to 1
 * @param segments a node's name means "go there by ECMP", and {@code link:NAME} "cross this link"
 */
public record Policy(String demand, String from, String to, double share, List<String> segments)
    implements Serializable {
  /** Copies the segments. */
  public Policy {
    segments = List.copyOf(segments);
  }
}
