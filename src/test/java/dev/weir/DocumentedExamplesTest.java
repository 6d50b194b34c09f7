package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java examples of docs/api.md as one method, and runs it. */
class DocumentedExamplesTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern CLAIM = Pattern.compile("double (\\w+) = .*; // ≈ (\\S+)");

  @Test
  void theExamplesRunAndGiveTheValuesThatTheyState(@TempDir Path folder) throws Exception {
    String code =
        EXAMPLE
            .matcher(Files.readString(Path.of("docs/api.md")))
            .results()
            .map(example -> example.group(1))
            .collect(Collectors.joining());
    List<MatchResult> claims = CLAIM.matcher(code).results().toList();
    Path source =
        Files.writeString(
            folder.resolve("Examples.java"),
            """
        import dev.weir.*;
        import dev.weir.model.*;
        import org.apache.spark.sql.*;
        public class Examples {
          public static void run(SparkSession spark, java.util.List<Double> seen) {
        %s}}
        """
                .formatted(CLAIM.matcher(code).replaceAll("$0\nseen.add($1);")));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int failed =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-encoding", "UTF-8", "-proc:none", source.toString());
    assertThat(failed).as(errors.toString(StandardCharsets.UTF_8)).isZero();

    List<Double> seen = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Examples")
          .getMethod("run", SparkSession.class, List.class)
          .invoke(null, TestSpark.session(), seen);
    }

    assertThat(claims).hasSizeGreaterThan(5).hasSameSizeAs(seen);
    for (int i = 0; i < claims.size(); i++) {
      assertThat(seen.get(i))
          .as(claims.get(i).group())
          .isCloseTo(Double.parseDouble(claims.get(i).group(2)), within(1e-3));
    }
  }
}
