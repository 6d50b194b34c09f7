package dev.weir.io.read.tabular;

import dev.weir.io.read.text.Text;
import java.util.List;

/** The columns of all tables, each with the headings that it goes by, the best first. */
public enum Field {
  LINK(false, "link", "linkid linkname edge edgeid name id label"),
  FROM(
      false,
      "from",
      "source src origin fromnode sourcenode srcnode orig fromid sourceid srcid originid originnode startnode initnode node1 nodea aend ingress u"),
  TO(
      false,
      "to",
      "target dst dest destination tonode targetnode destinationnode dstnode destnode toid targetid dstid destid destinationid endnode termnode node2 nodeb nodez bend zend egress sink v"),
  CAPACITY(true, "capacity", "bandwidth bw cap linkspeedraw"),
  WEIGHT(true, "weight"),
  METRIC(
      true,
      "igp_metric",
      "metric igpcost igpweight igp ospf ospfcost ospfmetric ospfweight isis isismetric isiscost linkmetric linkweight routingmetric"),
  LATENCY(true, "latency", "latencyms"),
  TAGS(false, "tags", "tag"),
  UPGRADE_COST(true, "upgrade_cost"),
  MAX_ADDED(true, "max_added"),
  POWER_COST(true, "power_cost"),
  POWER_COST2(true, "power_cost2"),
  MAX_POWER(true, "max_power"),
  DEMAND(false, "demand", "demandid demandname name id label"),
  VOLUME(true, "volume", "demandvalue traffic bandwidth bw vol amount"),
  UTILITY(false, "utility"),
  CLASS(false, "class", "trafficclass"),
  MAX_LATENCY(true, "max_latency", "maxlatencyms"),
  AVOID(false, "avoid"),
  TIME(false, "time", "period timestamp datetime date"),
  PATH(false, "path", "pathid pathname name id"),
  PATH_DEMAND(false, "demand", "demandid demandname"),
  LINKS(false, "links", "edges"),
  MAX_RATE(true, "max_rate"),
  NODE(false, "node", "nodeid nodename name label id"),
  X(true, "x", "longitude lon lng long"),
  Y(true, "y", "latitude lat"),
  SCENARIO(false, "scenario", "scenarioname group duct srlg name"),
  FAILED_LINK(false, "link", "linkid linkname edge edgeid"),
  FAILED_NODE(false, "node", "nodeid nodename"),
  VARIABLE(false, "variable", "var name"),
  LOWER(true, "lower", "lowerbound lb min"),
  UPPER(true, "upper", "upperbound ub max"),
  BLOCK(false, "block"),
  START(true, "start"),
  CONSTRAINT(false, "constraint", "row name"),
  ROW(false, "row", "constraint"),
  TERM_VARIABLE(false, "variable", "var variable1"),
  COEFFICIENT(true, "coefficient", "coef coeff"),
  FUNCTION(false, "function", "func"),
  SCALE(true, "scale"),
  SHIFT(true, "shift"),
  PARAMETER(true, "parameter", "param"),
  VARIABLE2(false, "variable2", "var2"),
  SET(false, "set"),
  SIZE(true, "size"),
  RATE(true, "rate"),
  SHARE(true, "share"),
  SEGMENTS(false, "segments"),
  LENGTH(true, "length"),
  PRICE(true, "price"),
  LOAD(true, "load"),
  UTILIZATION(true, "utilization"),
  POWER(true, "power"),
  VALUE(true, "value"),
  RAY(true, "ray"),
  ACTIVITY(true, "activity"),
  STATUS(false, "status"),
  CUT_OFF(true, "cut_off"),
  CUT_OFF_VOLUME(true, "cut_off_volume"),
  CARRIED(true, "carried"),
  OBJECTIVE(true, "objective"),
  BOUND(true, "bound"),
  ADDED(true, "added"),
  COST(true, "cost"),
  FORCED_BY(false, "forced_by"),
  FORCED_COST(true, "forced_cost"),
  SCENARIOS(true, "scenarios"),
  PEAK(true, "peak_utilization"),
  OPTIMUM(true, "optimum"),
  ECMP_VOLUME(true, "ecmp_volume"),
  BUSIEST_LINK(false, "busiest_link"),
  BASELINE(true, "baseline_peak_utilization");

  private final boolean numeric;
  private final String title;
  private final String keys;

  Field(boolean numeric, String title) {
    this(numeric, title, "");
  }

  Field(boolean numeric, String title, String synonyms) {
    this.numeric = numeric;
    this.title = title;
    this.keys = title.replace("_", "") + " " + synonyms;
  }

  /** Returns the column's own heading. */
  public String title() {
    return title;
  }

  /**
   * Returns whether only some runs use the column. Such a column has no say in how the rest of its
   * table is read, and draws no warnings.
   */
  public boolean isOccasional() {
    return switch (this) {
      case LATENCY, TAGS, UPGRADE_COST, MAX_ADDED, CLASS, TIME -> true;
      default -> false;
    };
  }

  public boolean isNumeric() {
    return numeric;
  }

  /** Returns the headings in lower case, with letters and digits only. */
  public List<String> keys() {
    return Text.split(keys);
  }
}
