package dev.weir.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.engine.LocalEngine;
import dev.weir.model.Failures;
import dev.weir.model.InputException;
import dev.weir.model.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutagesTest {
  private final Outages outages =
      Outages.of(
          NetworkInput.of(
              new LocalEngine(1),
              new Network()
                  .link("ab1", "a", "b", 1)
                  .link("ab2", "a", "b", 1)
                  .link("ab3", "a", "b", 1)
                  .link("ba1", "b", "a", 1)
                  .link("ba2", "b", "a", 1)
                  .link("7", "b", "7", 1)
                  .link("loop", "7", "7", 1)));

  private List<String> lines(Failures failures) {
    return outages.scenarios(failures).stream().map(each -> each.name() + each.links()).toList();
  }

  @Test
  void ofParallelLinksTheKthFailsWithTheKthBack() {
    assertThat(lines(Failures.eachLink()))
        .containsExactly(
            "no failure[]", "ab1[ab1, ba1]", "ab2[ab2, ba2]", "ab3[ab3]", "7[7]", "loop[loop]");
  }

  @Test
  void aNodeFailsWithAllItsLinks() {
    assertThat(lines(Failures.eachNode()))
        .hasSize(4)
        .contains("a[ab1, ab2, ab3, ba1, ba2]", "7[7, loop]");
  }

  @Test
  void namedScenariosGatherTheirRowsAndKeepTheirNames() {
    assertThat(lines(new Failures().link("x", "ba2").link("no failure", "ab3").node("x", "7.0")))
        .containsExactly("(no failure)[]", "x[ab2, ba2, 7, loop]", "no failure[ab3]");
    assertThatThrownBy(() -> lines(new Failures().link("x", "ab1").link("x", "a")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("failures, number 2", "no link called 'a'");
  }

  @Test
  void aNameThatIsBothALinkAndANodeMustSayWhich() {
    assertThatThrownBy(() -> outages.named(List.of("7"))).hasMessageContaining("link:7 or node:7");
    assertThat(outages.named(List.of("node:7"))).containsExactly("7", "loop");
    assertThat(outages.named(List.of(outages.spelling("7"), "ba1")))
        .containsExactly("ab1", "ba1", "7");
  }
}
