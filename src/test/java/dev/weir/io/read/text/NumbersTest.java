package dev.weir.io.read.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class NumbersTest {
  @Property(seed = "1", tries = 2000)
  void shortDecimalsAreRoundedAsTheJdkRoundsThem(
      @ForAll @LongRange(min = -99_999_999_999_999_999L, max = 99_999_999_999_999_999L) long digits,
      @ForAll @IntRange(max = 18) int decimals) {
    String text = BigDecimal.valueOf(digits, decimals).toPlainString();
    assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "1", tries = 500)
  void everyDoubleComesBackFromItsText(@ForAll double value) {
    assertThat(Numbers.parse(Double.toString(value))).isEqualTo(value);
  }
}
