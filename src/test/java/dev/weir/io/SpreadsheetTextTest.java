package dev.weir.io;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"=1+1", "@SUM(A1)", "+cmd|' /C calc'!A0", "-2+3", "-A1", "\t=1", " =1", "'=1"})
  void whatASpreadsheetWouldRunGetsAnApostrophe(String text) {
    assertThat(SpreadsheetText.escape(text)).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "+2.5", "-", "-1|-2", "a=b", "'s-Hertogenbosch", "007"})
  void otherNamesAreWrittenAsTheyAre(String text) {
    assertThat(SpreadsheetText.escape(text)).isEqualTo(text);
  }

  @Property(seed = "1", tries = 500)
  void everyNameComesBackWhole(
      @ForAll @Chars({'\'', '=', '-', '1', 'a', ' '}) @StringLength(max = 5) String text) {
    assertThat(SpreadsheetText.unescape(SpreadsheetText.escape(text))).isEqualTo(text);
  }
}
