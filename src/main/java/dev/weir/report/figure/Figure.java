package dev.weir.report.figure;

import dev.weir.io.write.Json;
import java.util.Map;

/** A chart or a map on a page. */
public abstract class Figure {
  private final String title;

  Figure(String title) {
    this.title = title;
  }

  /** Returns the markup under the title, with all text escaped. */
  abstract String body();

  public final String html() {
    return "<figure><figcaption>"
        + Display.escape(title)
        + "</figcaption>"
        + body()
        + "</figure>\n";
  }

  /** Returns a canvas that page.js draws on. The data is an attribute, and so is never run. */
  final String canvas(Map<String, Object> chart) {
    return "<div class='plot'><canvas role='img' aria-label='"
        + Display.escape(title)
        + "' data-chart='"
        + Display.escape(Json.write(chart, false))
        + "'></canvas></div>";
  }
}
