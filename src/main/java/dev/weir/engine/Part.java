package dev.weir.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The rows of one partition, made as they are asked for. A task may go through it only once. */
@FunctionalInterface
public interface Part<T> {
  /** Hands each row to {@code sink}, in order. */
  void forEach(Consumer<T> sink);

  /** Returns all the rows. */
  default List<T> toList() {
    List<T> rows = new ArrayList<>();
    forEach(rows::add);
    return rows;
  }
}
