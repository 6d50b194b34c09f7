package dev.weir.report;

import dev.weir.report.figure.Display;
import dev.weir.report.figure.Figure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** One self-contained HTML page. All that is added to it stays text, and it may load nothing. */
public final class Page {
  private static final String CHART_JS =
      "/META-INF/resources/webjars/chart.js/4.4.3/dist/chart.umd.js";
  private static final int LONGEST_TEXT = 2000;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** The colour of a notice. */
  public enum Tone {
    GOOD,
    CAUTION,
    BAD
  }

  public Page(String title) {
    this.title = title;
    element("h1", "", title);
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  /** Adds a paragraph that stands out. */
  public Page notice(Tone tone, String text) {
    return element("p", " class='" + tone.name().toLowerCase(Locale.ROOT) + "'", text);
  }

  /** Adds a row of headline values, each under its label. */
  public Page headlines(List<Headline> headlines) {
    body.append("<dl class='figures'>");
    for (Headline headline : headlines) {
      body.append("<div>");
      element("dt", "", headline.label()).element("dd", "", headline.value());
      if (!headline.note().isEmpty()) {
        element("dd", "", headline.note());
      }
      body.append("</div>");
    }
    body.append("</dl>\n");
    return this;
  }

  /** Adds a table whose columns, after the first {@code textColumns}, are set as numbers. */
  public Page table(List<String> header, int textColumns, List<List<String>> rows) {
    body.append("<div class='table'><table>");
    row("th", header, textColumns);
    rows.forEach(cells -> row("td", cells, textColumns));
    body.append("</table></div>\n");
    return this;
  }

  /** Adds a sentence that ends in links, if there are any, to files beside the page. */
  Page links(String text, Map<String, String> pathsByLabel) {
    String before = "<p>" + Display.escape(text) + " ";
    StringJoiner links = new StringJoiner(", ", before, ".</p>\n").setEmptyValue("");
    pathsByLabel.forEach(
        (label, path) -> {
          String address =
              URLEncoder.encode(path, StandardCharsets.UTF_8)
                  .replace("+", "%20")
                  .replace("%2F", "/");
          links.add("<a href='" + address + "'>" + Display.escape(label) + "</a>");
        });
    body.append(links);
    return this;
  }

  /** Adds charts, side by side where there is room. */
  public Page figures(Figure... figures) {
    body.append("<div class='charts'>");
    Arrays.stream(figures).forEach(figure -> body.append(figure.html()));
    body.append("</div>\n");
    return this;
  }

  public String toHtml() {
    String chartJs = resource(CHART_JS);
    int sourceMap = chartJs.lastIndexOf("//# sourceMappingURL");
    return String.join(
        "\n",
        "<!DOCTYPE html>",
        "<html lang='en'><head><meta charset='utf-8'>",
        "<meta name='viewport' content='width=device-width, initial-scale=1'>",
        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none';"
            + " style-src 'unsafe-inline'; script-src 'unsafe-inline'\">",
        "<title>" + Display.escape(title) + "</title>",
        "<style>" + resource("page.css") + "</style>",
        "</head><body><main>",
        body + "</main>",
        "<script>" + (sourceMap < 0 ? chartJs : chartJs.substring(0, sourceMap)) + "</script>",
        "<script>" + resource("page.js") + resource("paths.js") + "</script>",
        "</body></html>\n");
  }

  private void row(String tag, List<String> cells, int textColumns) {
    body.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      element(tag, column < textColumns ? "" : " class='number'", cells.get(column));
    }
    body.append("</tr>");
  }

  private Page element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>');
    body.append(Display.escape(Display.shortened(text, LONGEST_TEXT)));
    body.append("</").append(tag).append(">\n");
    return this;
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      byte[] bytes = Objects.requireNonNull(in, "the jar lacks " + name).readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
