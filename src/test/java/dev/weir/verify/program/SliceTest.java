package dev.weir.verify.program;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Builtin;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SliceTest {
  @Property(tries = 300, seed = "1")
  void aSlicesFallIsThatOfAFineGrid(@ForAll Builtin.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Builtin function =
        new Builtin(
            kind,
            kind == Builtin.Kind.HUBER
                ? 0.5
                : new double[] {-1, 0.5, 1, 1.5, 3}[random.nextInt(5)]);
    double factor = (function.isConcave() ? -1 : 1) * (0.1 + random.nextDouble());
    double scale = random.nextBoolean() ? 2 : -1;
    double tilt = 3 * random.nextGaussian();
    Curve curve = Curve.of(new Term(null, "x", factor, function, scale, 1, null));
    Slice slice =
        Slice.of(
            new VariableAtPoint(Variable.of("x", -2, 2), 0, 0),
            List.of(new TermAtPoint.WeightedTerm("x", curve, 1, false, true)));
    double least =
        IntStream.rangeClosed(-20_000, 20_000)
            .mapToDouble(n -> n / 1e4)
            .filter(x -> scale * x + 1 >= function.domainStart())
            .map(x -> factor * function.value(scale * x + 1) + tilt * x)
            .min()
            .orElseThrow();
    double expected = factor * function.value(1) - least;

    assertThat(slice.fall(tilt, 0).amount()).isBetween(expected - 1e-11, expected + 1e-3);
  }
}
