package dev.weir.kernel;

import breeze.linalg.DenseMatrix;
import breeze.linalg.DenseVector;
import breeze.optimize.DiffFunction;
import breeze.optimize.LBFGSB;
import dev.weir.model.BlockFunction;
import java.util.Arrays;
import scala.Tuple2;

/** The one place that calls Breeze, which is slow to load and so is kept off the common paths. */
public final class Dense {
  private static final int MOST_ITERATIONS = 200;
  private static final int MEMORY = 7;
  private static final int LINE_SEARCH_ITERATIONS = 64;
  private static final double TOLERANCE = 1e-14;

  private Dense() {}

  /** Returns whether a symmetric matrix, given column by column, is positive definite. */
  public static boolean isPositiveDefinite(int order, double[] entries) {
    try {
      breeze.linalg.cholesky.ImplCholesky_DM$.MODULE$.apply(
          new DenseMatrix<Object>(order, order, entries));
      return true;
    } catch (breeze.linalg.NotConvergedException e) {
      return false;
    }
  }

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

  /**
   * Java cannot implement this Scala trait, whose two apply methods differ in return type alone.
   */
  @SuppressWarnings("unchecked") // The proxy and its one abstract method have these types.
  private static DiffFunction<DenseVector<Object>> adapt(BlockFunction.Smooth function) {
    java.lang.reflect.InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (!method.getName().equals("calculate")) {
            return java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          double[] point = array((DenseVector<Object>) arguments[0]);
          double[] gradient = new double[point.length];
          double value = function.valueAndGradient(point, gradient);
          return new Tuple2<>(value, vector(gradient));
        };
    return (DiffFunction<DenseVector<Object>>)
        java.lang.reflect.Proxy.newProxyInstance(
            DiffFunction.class.getClassLoader(), new Class<?>[] {DiffFunction.class}, handler);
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
