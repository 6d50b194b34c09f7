package dev.weir.io.read.source;

import static dev.weir.io.read.text.Text.quote;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.HeaderSearch;
import dev.weir.io.read.tabular.HeldTable;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.tabular.TextRows;
import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * NetworkX's edge lists: two nodes on a line, and then nothing, a number or a Python dictionary.
 */
public final class EdgeList {
  private static final Pattern ENTRY =
      Pattern.compile(
          "'([^']*+)': *+(?:'([^']*+)'|\"([^\"]*+)\"|(?:np\\.\\w++\\()?+([^,(){}\\[\\]]++)|[\\[({]([^\\])}]*+))");
  private static final int MAX_ATTRIBUTES = 1000;

  private EdgeList() {}

  /** Returns the edges as a table. A number with no name is taken for the column {@code third}. */
  public static TableSource read(
      Engine engine, SourceFile file, Schema schema, Field third, Consumer<String> warnings) {
    List<String> labels = new ArrayList<>(List.of("from", "to"));
    TextRows edges = new TextRows();
    boolean headed = false;
    try (Lines lines = new Lines(file, Lines.MAX_LENGTH)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = Text.trim(line);
        if (text.startsWith("#") || text.isEmpty()) {
          // NumPy and others put the header in a comment.
          Header header =
              new Header(schema, edges.size() > 0 ? List.of() : Text.split(text.replace('#', ' ')));
          if (header.has(Field.FROM) && header.has(Field.TO) && header.width() <= 3) {
            labels = new ArrayList<>(header.labels());
            headed = header.width() == 3;
          }
          continue;
        }
        int brace = text.endsWith("}") ? text.indexOf('{') : -1;
        List<String> cells = brace > 0 ? ends(text.substring(0, brace)) : Text.split(text);
        if (cells.size() == 3 && brace < 0 && !headed) {
          if (!labels.contains(third.title())) {
            warnings.accept(
                Text.fill(
                    "%s, line %s: the number after the two nodes is read as the %s; for another meaning, put a header such as 'from to weight' above it",
                    file.name(), lines.number(), third.title()));
          }
          set(cells, labels, third.title(), cells.remove(2));
        } else if (cells.size() != (headed && brace < 0 ? 3 : 2)
            || (brace < 0 && text.contains("{'"))) {
          throw lines.error(
              "%s is not two nodes and their data; if names hold spaces, write the list with delimiter=','",
              quote(text));
        }
        Matcher entry = ENTRY.matcher(brace < 0 ? "" : text.substring(brace));
        while (entry.find()) {
          String value =
              IntStream.of(2, 3, 4)
                  .mapToObj(entry::group)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse("");
          if (entry.group(5) != null && Field.TAGS.keys().contains(entry.group(1))) {
            value = entry.group(5).replaceAll("['\"]", "").replace(',', '|');
          }
          set(
              cells,
              labels,
              entry.group(1),
              value.equals("nan") || value.equals("None") ? "" : Text.trim(value));
          if (labels.size() > MAX_ATTRIBUTES) {
            throw lines.error(
                "the edges have over %s attributes; write only those that are needed",
                MAX_ATTRIBUTES);
          }
        }
        edges.add(cells, lines.number());
      }
    }
    HeaderSearch found = HeaderSearch.given(labels, edges, schema);
    return HeldTable.of(engine, found, file.places(), file.name(), warnings);
  }

  /** The character before the dictionary is the one that separates the nodes too. */
  private static List<String> ends(String text) {
    String separator = text.substring(text.length() - 1);
    return separator.equals(" ")
        ? Text.split(text)
        : Arrays.stream(text.split(Pattern.quote(separator)))
            .map(Text::trim)
            .collect(Collectors.toCollection(ArrayList::new));
  }

  private static void set(List<String> cells, List<String> labels, String label, String value) {
    if (!labels.contains(label)) {
      labels.add(label);
    }
    int position = labels.indexOf(label);
    cells.addAll(Collections.nCopies(Math.max(0, position + 1 - cells.size()), ""));
    cells.set(position, position < 2 ? cells.get(position) : value);
  }
}
