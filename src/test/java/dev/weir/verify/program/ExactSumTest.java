package dev.weir.verify.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExactSumTest {
  @Property(tries = 200, seed = "1")
  void productsThatCancelLeaveWhatDecimalsLeave(@ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> products = new ArrayList<>();
    for (int pair = 0; pair < 12; pair++) {
      double factor = random.nextGaussian();
      double huge = Math.pow(10, random.nextInt(80)) * random.nextGaussian();
      products.add(new double[] {factor, huge});
      products.add(pair < 9 ? new double[] {-factor, huge} : new double[] {-1, factor * huge});
    }
    Collections.shuffle(products, random);
    ExactSum[] halves = {new ExactSum(), new ExactSum()};
    BigDecimal sum = BigDecimal.ZERO;
    for (double[] product : products) {
      halves[random.nextInt(2)].addProduct(product[0], product[1]);
      sum = sum.add(new BigDecimal(product[0]).multiply(new BigDecimal(product[1])));
    }
    halves[0].addAll(halves[1]);

    assertThat(halves[0].value())
        .isCloseTo(sum.doubleValue(), within(4 * Math.ulp(sum.doubleValue())));
  }
}
