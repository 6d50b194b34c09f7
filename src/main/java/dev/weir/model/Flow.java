package dev.weir.model;

import java.io.Serializable;
import java.util.List;

/**
 * The traffic on one path of an answer.
 *
 * @param path the path's name
 * @param demand the demand's name
 * @param links the names of its links, in order
 * @param rate what it carries
 * @param share its part of the demand's rate
 * @param length the sum of its links' weights
 */
public record Flow(
    String path, String demand, List<String> links, double rate, double share, double length)
    implements Serializable {
  /** Makes a flow whose length is not known, and so NaN. */
  public Flow(String path, String demand, List<String> links, double rate, double share) {
    this(path, demand, links, rate, share, Double.NaN);
  }
}
