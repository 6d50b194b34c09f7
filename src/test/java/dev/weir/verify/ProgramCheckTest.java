package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.write.Answers;
import dev.weir.verify.claims.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramCheckTest {
  private static final double NONE = Double.NaN;

  @TempDir Path home;

  private Written program(String variables, String constraints, String terms, String blocks) {
    return new Written(home)
        .file("program/variables.csv", "variable,lower,upper,block;" + variables)
        .file("program/constraints.csv", "constraint,lower,upper;" + constraints)
        .file(
            "program/terms.csv",
            "row,variable,coefficient,function,variable2;" + terms.replace("obj,", "objective,"))
        .file("program/blocks.csv", "block,set,size;" + blocks)
        .record("program", "program");
  }

  private static Written answer(Written program, String values, String rows) {
    return program
        .file("out/variables.csv", "variable,value,ray;" + values)
        .file("out/constraints.csv", "constraint,activity,price;" + rows);
  }

  /** ln x + 2 ln y with x + y ≤ 3 is largest at (1, 2), where the budget's price is 1. */
  private Written budget() {
    return program("x,,,;y,,,", "c,,3", "obj,x,1,log,;obj,y,2,log,;c,x,1,,;c,y,1,,", "")
        .option("maximize", true)
        .claim("optimal", Math.log(4), Math.log(4));
  }

  @Test
  void theOptimumHoldsOnBothEngines() {
    answer(budget(), "x,1,;y,2,", "c,3,1").holds("a bound of 1.386294361");
    assertThat(answer(budget(), "x,1,;y,2,", "c,3,1").verdict(Answers.spark()).holds()).isTrue();
  }

  @Test
  void onlyAPointThatViolatesNothingIsCalledFeasible() {
    answer(budget(), "x,1,;y,2,", "c,3,1").holds("no constraint is violated beyond rounding");
    Verdict nearly =
        answer(budget(), "x,1,;y,2.0000000001,", "c,3.0000000001,1")
            .key("max_violation", 1e-10 / 3)
            .verdict(Answers.local());

    assertThat(nearly.holds()).isTrue();
    assertThat(nearly.sentences()).noneMatch(sentence -> sentence.contains("beyond rounding"));
  }

  @Test
  void aTermWithNoVariableIsAConstant() {
    Written program =
        program("x,0,,", "c,,3", "obj,x,-1,,;obj,,10,,;c,x,1,,;c,,1,,", "").claim("optimal", 8, 8);

    answer(program, "x,2,", "c,3,-1").holds("of 1 variable keep");
    answer(program, "x,2,", "c,2,-1").fails("activity of the constraint 'c'");
  }

  @Test
  void aWrongPointOrPriceIsNamed() {
    answer(budget(), "x,1.01,;y,2.02,", "c,3,1").fails("'c' comes to 3.03, over its bound of 3");
    answer(budget(), "x,1,;y,2,", "c,3,1.1").fails("prove only a gap");
    answer(budget(), "x,1,;y,2,", "c,3,-1").fails("'c' cannot have a price");
    answer(budget(), "x,1,;y,2,", "c,3,0").fails("can go without end");
    answer(budget(), "x,1,;y,2,", "c,2,1").fails("activity of the constraint 'c'");
    answer(budget(), "x,-1,;y,2,", "c,1,1").fails("outside the domain");
    answer(budget(), "x,1,", "c,3,1").fails("'y'");
    answer(budget(), "x,1.5,;y,1.5,", "c,3,1")
        .claim("optimal", 3 * Math.log(1.5), Math.log(4))
        .fails("prove only a gap");
  }

  @Test
  void aFreeVariablesLeftoverSlopeMustBeWithinTheTolerance() {
    Written floor = program("x,,,", "c,2,", "obj,x,1,,;c,x,1,,", "").claim("optimal", 2, 1.999);
    answer(floor, "x,2,", "c,2,0.99999").holds("looser rules", "not strict");
    answer(floor, "x,2,", "c,2,0.99").fails("'x' can go without end");
  }

  @Test
  void withoutUnitsOnlyRoundingMayBeLeftOfASlope() {
    Written floor =
        program("x,,,", "c,2,", "obj,x,1,,;c,x,1,,", "").claim("optimal", 2, 1.999).unitFree();

    answer(floor, "x,2,", "c,2,0.99999999999").key("leftover_slope", 5e-12).holds("not strict");
    answer(floor, "x,2,", "c,2,0.99999999999").key("leftover_slope", 6e-11).holds("not strict");
    answer(floor, "x,2,", "c,2,0.99999999").fails("'x' can go without end");
  }

  @Test
  void neitherTinyRowsNorAConstantHideAnError() {
    Written tiny = program("x,0,5,", "c,2e-9,", "obj,x,1,,;c,x,1e-9,,", "").unitFree();
    answer(tiny, "x,2,", "c,2e-9,1e9").claim("optimal", 2, 2).holds("within the tolerance");
    answer(tiny, "x,0,", "c,0,0").claim("optimal", 0, 0).fails("under its bound");

    Written shifted = program("x,0,5,", "c,2,", "obj,x,1,,;obj,,1e9,,;c,x,1,,", "").unitFree();
    answer(shifted, "x,2,", "c,2,1")
        .claim("optimal", 1e9 + 2, 1e9 + 2)
        .holds("within the tolerance");
    answer(shifted, "x,3,", "c,3,1").claim("optimal", 1e9 + 3, 1e9 + 2).fails("prove only a gap");
  }

  @Test
  void roundingOverAWideBoxUndoesNoBound() {
    String terms = "obj,x,0.3,,;c,x,0.1,,;c,x,0.2,,";

    answer(program("x,0,1e15,", "c,3,", terms, ""), "x,10,", "c,3,1")
        .claim("optimal", 3, 3)
        .holds("a bound of 3:");
  }

  /** Both answers leave y a slope of 5e-5, which is worth 1000 in the first program alone. */
  @Test
  void aThinMarginThatTheFirstReleaseMissedIsDisproved() {
    for (String price : List.of("-1.0001", "-1")) {
      String terms = "obj,x,1,,;obj,y," + price + ",,;c,x,1,,;c,y,-1,,;market,y,1,,";
      Written resale =
          program("x,0,,;y,0,,", "c,10,;market,,1e7", terms, "").claim("optimal", 10, NONE);
      answer(
          resale, "x,10,;y,0,", "c,10," + (price.equals("-1") ? 0.99995 : 1.00005) + ";market,0,0");

      if (price.equals("-1")) {
        resale.holds("not strict");
      } else {
        resale.fails("a feasible point has the objective");
      }
    }
  }

  @Test
  void aTinyObjectiveOfTheFirstReleaseIsHeldToItsOwnSize() {
    Written bowl = program("x,1,5,", "", "obj,x,1e-9,square,", "");

    answer(bowl, "x,1,", "").claim("optimal", 1e-9, 1e-9).holds("within the tolerance");
    answer(bowl, "x,2,", "").claim("optimal", 4e-9, 1e-9).fails("prove only a gap");
  }

  /** x² + xy + y² with x + y ≥ 2 is least at (1, 1), with a price of 3. */
  @Test
  void productsAreBoundedByTheirTangent() {
    Written bowl =
        program(
            "x,-9,9,;y,-9,9,",
            "c,2,",
            "obj,x,1,square,;obj,y,1,square,;obj,x,1,product,y;c,x,1,,;c,y,1,,",
            "");
    answer(bowl, "x,1,;y,1,", "c,2,3").claim("optimal", 3, 3).holds("a bound of 3:");
    answer(bowl, "x,2,;y,0,", "c,2,3").claim("optimal", 4, NONE).fails("prove only a gap");
  }

  @Test
  void eachSetsMultiplierIsFound() {
    String line = "obj,x,3,,;obj,y,4,,";
    answer(program("x,,,b;y,,,b", "", line, "b,ball,1"), "x,0,;y,0,", "")
        .claim("time_limit", 0, NONE)
        .holds("a bound of -5:");
    answer(program("x,0,,b;y,0,,b", "", line, "b,simplex,2"), "x,1,;y,1,", "")
        .claim("time_limit", 7, NONE)
        .holds("a bound of 6:");
    answer(program("x,0,,b;y,0,,b", "", line, "b,capped,2"), "x,1,;y,1,", "")
        .claim("time_limit", 7, NONE)
        .holds("a bound of 0:");
    answer(
            program("x,,,b;y,,,b", "", "obj,x,1,xlogx,;obj,y,1,xlogx,", "b,simplex,1"),
            "x,1,;y,0,",
            "")
        .claim("time_limit", 0, NONE)
        .holds("a bound of -0.6931471806:");
    answer(
            program("x,,,b;y,,,b", "", "obj,x,3,,;obj,y,1,square,", "b,simplex,1"),
            "x,-0.5,;y,1.5,",
            "")
        .claim("optimal", 0.75, 0.75)
        .holds("a bound of 0.75:");
    answer(program("x,0,,b;y,0,,b", "", line, "b,simplex,2"), "x,1.9,;y,0,", "")
        .claim("optimal", 5.7, 5.7)
        .fails("'b' has a sum of 1.9");
  }

  /** The multiplier can leave its slope of 1e-4 on either; it costs the smaller variable less. */
  @Test
  void freeVariablesInASetLeaveTheirSlopeWhereItCostsLeast() {
    String terms = "obj,x,1,,;obj,y,1.0001,,";
    answer(program("x,,,b;y,,,b", "", terms, "b,simplex,10"), "x,9,;y,1,", "")
        .claim("optimal", 10.0001, 10)
        .holds("a bound of 10:");
    answer(program("x,,,b;y,,,b", "", terms + ";obj,y,1,,", "b,simplex,10"), "x,10,;y,0,", "")
        .claim("optimal", 10, 10)
        .fails("can go without end");
  }

  /** The unit disc misses x ≥ 2: x² − 1 − 4(x − 2) is at least 3. */
  @Test
  void infeasibleNeedsWeightsThatProveIt() {
    Written apart =
        program("x,,,", "disc,,1;line,2,", "disc,x,1,square,;line,x,1,,", "")
            .key("max_violation", 2)
            .claim("infeasible", NONE, NONE);
    answer(apart, "x,0,", "disc,0,1;line,0,-4").holds("at least 3 at");
    answer(apart, "x,0,", "disc,0,1;line,0,-0.5").fails("prove no conflict");
    answer(apart, "x,0,", "disc,0,0;line,0,-1").fails("'x' can go without end");
    answer(apart, "x,0,", "disc,0,0;line,0,0").fails("prove no conflict");
  }

  @Test
  void unboundedNeedsAFeasiblePointAndARay() {
    Written open =
        program("x,0,,;y,0,,", "c,,1", "obj,x,-1,log,;c,x,1,,;c,y,-1,,", "")
            .claim("unbounded", NONE, NONE);
    answer(open, "x,1,1;y,0,1", "c,1,").holds("is unbounded");
    answer(open, "x,1,1;y,0,0.9", "c,1,").fails("leaves the constraint 'c'");
    answer(open, "x,1,0;y,0,1", "c,1,").fails("does not improve");
    answer(open, "x,1,-1;y,0,0", "c,1,").fails("The ray leaves");
    answer(open, "x,3,1;y,0,1", "c,3,").fails("over its bound");
    Written valley =
        program(
                "x,,,;y,,,",
                "",
                "obj,x,1,square,;obj,y,1,square,;obj,x,-2,product,y;obj,x,-1,,",
                "")
            .claim("unbounded", NONE, NONE);
    answer(valley, "x,5,1;y,0,1", "").holds("is unbounded");
    answer(valley, "x,0,1;y,0,0", "").fails("does not improve");
  }
}
