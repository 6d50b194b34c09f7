package dev.weir.io.read.tabular;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.io.read.text.Text;
import java.util.List;
import java.util.function.Consumer;

/**
 * Columns that Weir does not read, though whoever wrote them would expect them to change the
 * answer.
 */
final class IgnoredColumns {
  /**
   * In the table {@code what}, headings whose keys match have no effect, and the cure says what
   * has.
   */
  private record Hint(String what, String keys, String cure) {}

  private static final String IN_SERVICE =
      "status|state|(oper|admin)(status|state)|enabled?|disabled?|active|up|down|failed|inservice";

  private static final List<Hint> HINTS =
      List.of(
          new Hint(
              "links",
              "cost|length|distance|dist|km|temetric",
              "for the length of shortest paths, call it 'weight'"),
          new Hint(
              "links", ".*latency.*|delay.*|rtt(ms)?", "for limits on routes, call it 'latency'"),
          new Hint(
              "links",
              "upgrade.*|(unit|expansion|build)cost",
              "for upgrades, call it 'upgrade_cost'"),
          new Hint("links", "max(add|upgrade|extra).*", "for upgrades, call it 'max_added'"),
          new Hint("links", IN_SERVICE, "give a link that is down the capacity 0"),
          new Hint(
              "links",
              "direction|directed|(bi|un)directed|bidirectional|duplex|oneway|twoway",
              "each row is one direction, or both with --duplex"),
          new Hint(
              "links",
              "(used|reserved|background|existing|current)(capacity|load|traffic)?|load|headroom|maxutili[sz]ation",
              "take it off the capacity, or give --headroom"),
          new Hint(
              "links",
              "(number|count)?(of)?(lanes|members|circuits)|count",
              "make the capacity the total"),
          new Hint(
              "links",
              "affinity|admingroups?|colou?rs?",
              "for demands to avoid it, call it 'tags'"),
          new Hint("links", "units?", "use one unit in all rows and files"),
          new Hint(
              "demands",
              "prio(rity)?|importance|qos|cos|tier",
              "call it 'class' and give --classes for strict priority, or 'weight' for a larger share"),
          new Hint(
              "demands",
              "latency(ms)?|(max)?delay(ms)?|maxrtt|maxhops|hoplimit",
              "for a limit on the links' latencies, call it 'max_latency'"),
          new Hint("demands", "exclude.*", "for tags of links to keep off, call it 'avoid'"),
          new Hint(
              "demands",
              "min(imum)?(rate|volume|bandwidth)?|guarantee.*|cir",
              "a demand has no least rate; give it an earlier class with --classes"),
          new Hint("demands", IN_SERVICE, "remove the rows that should not count"),
          new Hint("demands", "units?", "use one unit in all rows and files"),
          new Hint(
              "variables",
              "cost|objective|obj|price|profit",
              "the objective is made of terms whose row is 'objective'"),
          new Hint(
              "variables",
              "(is)?(integer|binary)|v?type|vartype|cat(egory)?|domain",
              "all variables are continuous"),
          new Hint(
              "constraints",
              "sense|rhs|type|operator|op",
              "only 'lower' and 'upper' bound a constraint"),
          new Hint("terms", "exponent|power", "a power's exponent is called 'parameter'"));

  private IgnoredColumns() {}

  static void warn(Header header, TextRows below, String where, Consumer<String> warnings) {
    for (int position = 0; position < header.labels().size() && !header.isResult(); position++) {
      String label = header.labels().get(position);
      if (header.isKnown(position) || (below.size() > 0 && below.column(position).isEmpty())) {
        continue;
      }
      for (Hint hint : HINTS) {
        if (hint.what().equals(header.schema().what())
            && Header.key(label).matches(hint.keys())
            && !isServed(header, hint)) {
          warnings.accept(
              Text.fill("%s: the column %s is not read; %s", where, quote(label), hint.cure()));
        }
      }
    }
  }

  /** Beside a weight, a length is plainly a note. */
  private static boolean isServed(Header header, Hint hint) {
    return header.schema().columns().stream()
        .anyMatch(
            column ->
                header.has(column) && hint.cure().contains("call it '" + column.title() + "'"));
  }
}
