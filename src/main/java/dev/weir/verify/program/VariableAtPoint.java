package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.model.Variable;
import dev.weir.table.Codecs;

/** A variable with its written value, and its part of the ray or else 0. */
record VariableAtPoint(Variable variable, double x, double ray) {
  static final Codec<VariableAtPoint> CODEC =
      Codec.of(
          (point, out) ->
              Codecs.VARIABLE.write(point.variable, out.number(point.x).number(point.ray, 0)),
          in -> {
            double x = in.number();
            double ray = in.number(0);
            return new VariableAtPoint(Codecs.VARIABLE.read(in), x, ray);
          });

  /** Returns the value halfway to 0, or to the bound nearest 0. */
  double halfway() {
    return (x + Math.max(variable.lower(), Math.min(variable.upper(), 0))) / 2;
  }

  String name() {
    return variable.name();
  }
}
