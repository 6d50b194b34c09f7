package dev.weir.kernel.step;

import breeze.linalg.DenseVector;
import breeze.optimize.DiffFunction;
import breeze.optimize.LBFGSB;
import dev.weir.model.BlockFunction;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import scala.Tuple2;

/** The one place that calls Breeze, which is slow to load and so is kept off the common paths. */
final class Dense {
  private static final int MOST_ITERATIONS = 200;
  private static final int MEMORY = 7;
  private static final int LINE_SEARCH_ITERATIONS = 64;
  private static final double TOLERANCE = 1e-14;

  private Dense() {}

  /** Minimises a smooth convex function over a box, by L-BFGS-B. */
  static double[] minimize(
      BlockFunction.Smooth function, double[] start, double[] lower, double[] upper) {
    LBFGSB solver =
        new LBFGSB(
            vector(lower),
            vector(upper),
            MOST_ITERATIONS,
            MEMORY,
            TOLERANCE,
            LINE_SEARCH_ITERATIONS,
            LINE_SEARCH_ITERATIONS);
    return array(solver.minimize(adapt(function), vector(start)));
  }

  @SuppressWarnings("unchecked") // The factory makes a DiffFunction of what calculate takes.
  private static DiffFunction<DenseVector<Object>> adapt(BlockFunction.Smooth function) {
    try {
      return (DiffFunction<DenseVector<Object>>) Adapter.FACTORY.invoke(function);
    } catch (Throwable e) {
      throw new IllegalStateException("cannot hand a function to Breeze", e);
    }
  }

  /**
   * The compiler cannot implement the Scala trait DiffFunction, whose two apply methods differ in
   * their return types alone. The JVM's own maker of lambdas can.
   */
  static final class Adapter {
    static final MethodHandle FACTORY = factory();

    private Adapter() {}

    static Tuple2<Object, DenseVector<Object>> calculate(
        BlockFunction.Smooth function, DenseVector<Object> point) {
      double[] gradient = new double[point.length()];
      double value = function.valueAndGradient(array(point), gradient);
      return new Tuple2<>(value, vector(gradient));
    }

    private static MethodHandle factory() {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodType calculate = MethodType.methodType(Tuple2.class, DenseVector.class);
      try {
        MethodHandle body =
            lookup.findStatic(
                Adapter.class,
                "calculate",
                calculate.insertParameterTypes(0, BlockFunction.Smooth.class));
        return LambdaMetafactory.metafactory(
                lookup,
                "calculate",
                MethodType.methodType(DiffFunction.class, BlockFunction.Smooth.class),
                calculate.changeParameterType(0, Object.class),
                body,
                calculate)
            .getTarget();
      } catch (ReflectiveOperationException | LambdaConversionException e) {
        throw new LinkageError("this version of Breeze has another DiffFunction", e);
      }
    }
  }

  private static DenseVector<Object> vector(double[] values) {
    return new breeze.linalg.DenseVector$mcD$sp(values);
  }

  private static double[] array(DenseVector<Object> vector) {
    double[] values = new double[vector.length()];
    Arrays.setAll(values, vector::apply$mcD$sp);
    return values;
  }
}
