package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.write.Answers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** False results whose summaries agree with their tables, so that only the proof can fail. */
class ForgedProofTest {
  private static final double NONE = Double.NaN;

  /** The least of −x is −1, since y and z can only cancel. */
  private static final String CANCELLING = "- x;Subject To; r1: x + y - z <= 1; r2: z - y <= 0";

  @TempDir Path home;

  private Written result(String program, String values, String rows) {
    return new Written(home)
        .file("program.lp", "Minimize; cost: " + program + ";End")
        .record("program", "program.lp")
        .key("version", "1.2.0")
        .key("bound_kind", "none")
        .file("out/variables.csv", "variable,value,ray;" + values)
        .file("out/constraints.csv", "constraint,activity,price;" + rows);
  }

  private static Written optimal(Written result, double objective, double violation, double slope) {
    return result
        .claim("optimal", objective, objective)
        .key("gap", 0)
        .key("max_violation", violation)
        .key("bound_kind", slope == 0 ? "lagrangian" : "lagrangian_within_tolerance")
        .key("leftover_slope", slope);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e12, 1e17, 1e40})
  void paddingThatHarmsNothingIsLeftAlone(double pad) {
    String values = "x,1,;y,%s,;z,%s,".formatted(pad, pad);
    optimal(result(CANCELLING, values, "r1,1,-1;r2,0,-1"), -1, 0, 0).holds("a bound of -1:");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e12, 1e17, 1e40})
  void aPaddedPointHidesNoMissWhetherOrNotItHasAPrice(double pad) {
    String values = "x,100,;y,%s,;z,%s,".formatted(pad, pad);
    double violation = 99 / (2 * pad);
    optimal(result(CANCELLING, values, "r1,100,-1;r2,0,-1"), -100, violation, 0)
        .fails("prove only a gap");
    optimal(result(CANCELLING + ";Bounds; x <= 100", values, "r1,100,0;r2,0,0"), -100, violation, 0)
        .fails("hide an error of 99 in the constraint 'r1'");
  }

  @Test
  void aMissMovedIntoARowOfNothingButPaddingIsFound() {
    String values = "x,100,;y,1e12,;z,1000000000099,";
    optimal(result(CANCELLING + ";Bounds; x <= 100", values, "r1,1,0;r2,99,0"), -100, 99 / 2e12, 0)
        .fails("hide an error of 99 in the constraint 'r2'");
  }

  @Test
  void aRowWhoseTermsCancelIsHeldToAHundredthOfThem() {
    String program = "- x;Subject To; r1: x - y <= 0;Bounds; x <= 1000.1; y <= 1000";
    optimal(result(program, "x,1000.1,;y,1000,", "r1,0.1,0"), -1000.1, 0.1 / 2000.1, 0)
        .fails("'r1' comes to 0.1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e11, 1e17, 1e40})
  void aPaddedRayProvesNothing(double pad) {
    result(CANCELLING, "x,0,1;y,0,%s;z,0,%s".formatted(pad, pad), "r1,0,0;r2,0,0")
        .claim("unbounded", 0, NONE)
        .fails("the constraint 'r1'");
  }

  @Test
  void aRayMayRiseByNoMoreThanRoundingAndNeedsAPoint() {
    String thin = "- x;Subject To; r1: x - y <= 0; r2: y - 0.99999999 x <= 1";
    result(thin, "x,0,1;y,0,1", "r1,0,0;r2,0,0")
        .claim("unbounded", 0, NONE)
        .fails("leaves the constraint 'r2'");
    String apart = "- x;Subject To; r1: 0.00001 y >= 0.00005; r2: 0.00001 y <= 0.00001";
    result(apart, "x,0,1;y,0,0", "r1,0,0;r2,0,0")
        .claim("unbounded", 0, NONE)
        .key("max_violation", 5e-5)
        .fails("'r1' comes to 0");
    String crossed = "- x;Subject To; r1: y - z >= 1; r2: z - y >= 0";
    result(crossed, "x,0,1;y,1e9,0;z,1e9,0", "r1,0,0;r2,0,0")
        .claim("unbounded", 0, NONE)
        .key("max_violation", 1 / 2e9)
        .fails("hide an error of 1 in the constraint 'r1'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e11, 1e17, 1e40})
  void paddedWeightsProveNoConflict(double pad) {
    String program = "x;Subject To; r1: x - y <= 0; r2: y - x <= 0; r3: x >= 1";
    result(program, "x,0,;y,0,", "r1,0,%s;r2,0,%s;r3,0,-1".formatted(pad, pad))
        .claim("infeasible", NONE, NONE)
        .key("max_violation", 1)
        .fails("'x'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e11, 1e17, 1e40})
  void paddedPricesProveNoBound(double pad) {
    String program = "- x;Subject To; r1: x - y <= 0; r2: y - x <= 0; r3: x <= 100";
    String rows = "r1,0,%s;r2,0,%s;r3,0,0".formatted(-pad, -pad);
    optimal(result(program, "x,0,;y,0,", rows), 0, 0, 0.5 / pad)
        .fails("hide an error of 1 in the slope of 'x'");
  }

  @Test
  void aPaddedObjectiveHidesNoGap() {
    String program = "y - z;Subject To; r1: y - z >= 1";
    result(program, "y,10000000000050,;z,1e13,", "r1,50,1")
        .claim("optimal", 50, 1)
        .key("gap", 49 / 2e7)
        .key("bound_kind", "lagrangian")
        .key("leftover_slope", 0)
        .fails("hide an error of 49 in the claim");
  }

  @Test
  void aSummaryWithAVersionGetsNoLooserRulesByLeavingAKeyOut() {
    String program = "x;Subject To; c: x >= 2;Bounds; x free";
    result(program, "x,2,", "c,2,0.99999")
        .claim("optimal", 2, 1.99998)
        .fails("'x' can go without end");
  }

  @Test
  void paddingIsFoundOnSparkToo() {
    Written padded =
        result(CANCELLING, "x,0,1;y,0,1e11;z,0,1e11", "r1,0,0;r2,0,0").claim("unbounded", 0, NONE);
    assertThat(padded.verdict(Answers.spark()).sentences())
        .anyMatch(sentence -> sentence.startsWith("Huge entries of the ray cancel"));
  }
}
