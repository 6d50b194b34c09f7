package dev.weir.generate;

import dev.weir.engine.Engine;
import dev.weir.io.write.tables.InputTable;
import java.io.Serializable;
import java.util.List;

/** A problem whose tables follow from its sizes and its seed alone. */
public sealed interface RandomProblem extends Serializable permits RandomNetwork, RandomAllocation {
  /** Returns the arguments of {@code weir generate} that make this problem. */
  String arguments();

  /** Returns its tables, whose rows are made where and when they are written. */
  List<InputTable> tables(Engine engine);
}
