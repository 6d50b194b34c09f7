package dev.weir.report;

import dev.weir.Status;
import dev.weir.model.RoutingFigures;
import dev.weir.report.figure.Display;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A figure at the top of a page, with a few words on it. The terminal shows the same. */
public record Headline(String label, String value, String note) {
  /** Returns what an operator asks first of a routing, as far as its input allows. */
  public static List<Headline> of(RoutingAnswer answer) {
    if (List.of(Status.UNBOUNDED, Status.NUMERICAL_ERROR).contains(answer.outcome().status())) {
      return List.of();
    }
    RoutingFigures figures = answer.figures();
    // Under a peak all traffic is sent, whether or not the links can carry it.
    boolean overloaded =
        answer.loads().stream().anyMatch(link -> link.peakUtilization() > 1 + 1e-9);
    List<Headline> headlines =
        new ArrayList<>(
            List.of(
                carried(overloaded ? "Routed" : "Carried", figures.carried(), figures.offered())));
    figures.classes().forEach(own -> headlines.add(ofClass(own)));
    Steering steering = answer.steering();
    if (steering != null) {
      headlines.addAll(new PolicySections(answer, steering).headlines());
    }
    RoutingAnswer.OverTime overTime = answer.overTime();
    if (overTime != null) {
      headlines.addAll(PeakSections.headlines(overTime.periods()));
    } else {
      answer.loads().stream()
          .filter(link -> link.capacity() > 0)
          .max(Comparator.comparingDouble(RoutingAnswer.Load::utilization))
          .ifPresent(link -> headlines.add(busiest(link, figures.baselinePeakUtilization())));
    }
    if (!Double.isNaN(figures.stretch())) {
      String stretch = String.format(Locale.ROOT, "%.3f", figures.stretch());
      headlines.add(new Headline("Stretch", stretch, "mean path over the shortest"));
    }
    String split = Display.count(figures.splitDemands());
    headlines.add(
        new Headline(
            "Split demands",
            split,
            "demands on more than one " + (steering == null ? "path" : "list of segments")));
    return headlines;
  }

  /** Returns a line for the terminal, under the first word of the label. */
  public String asLine() {
    String key = label.toLowerCase(Locale.ROOT).replaceFirst(" .*", "");
    return String.format(Locale.ROOT, "%-10s %s (%s)", key, value, note);
  }

  private static Headline carried(String label, double carried, double offered) {
    String amount = Display.number(carried);
    if (!(offered > 0 && Double.isFinite(offered))) {
      return new Headline(
          label, amount, offered == 0 ? "nothing is offered" : "with no limit on the volume");
    }
    return new Headline(
        label,
        Display.percent(carried / offered),
        amount + " of " + Display.number(offered) + " offered");
  }

  private static Headline ofClass(RoutingFigures.ClassFigures own) {
    Headline carried = carried("Class " + Display.name(own.name()), own.carried(), own.offered());
    String stretch =
        Double.isNaN(own.stretch())
            ? ""
            : String.format(Locale.ROOT, "; stretch %.3f", own.stretch());
    return new Headline(
        carried.label, carried.value, Display.name(own.name()) + ": " + carried.note + stretch);
  }

  private static Headline busiest(RoutingAnswer.Load link, double baseline) {
    return new Headline(
        "Busiest link",
        Display.percent(link.utilization()),
        Display.name(link.link()) + baseline(baseline));
  }

  /** Returns the words that set the peak of shortest paths beside another, if it is known. */
  static String baseline(double peak) {
    return Double.isNaN(peak) ? "" : "; shortest paths give " + Display.percent(peak);
  }
}
