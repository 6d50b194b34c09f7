package dev.weir.table;

import dev.weir.binary.Codec;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import java.util.List;

/**
 * One input table. Each row is valid by itself; what it refers to has not been checked.
 *
 * @param parts the rows, in the input's order, read anew for each use
 * @param places names the rows' places
 */
public record Rows<T>(Parts<Located<T>> parts, Places places) {
  /** Returns rows that the driver holds. */
  public static <T> Rows<T> of(
      Engine engine, List<Located<T>> rows, Places places, Codec<T> codec) {
    return new Rows<>(engine.of(rows, Located.codec(codec)), places);
  }

  /** Returns a list that a caller built, as a table called {@code what}. */
  public static <T> Rows<T> ofList(Engine engine, String what, List<T> values, Codec<T> codec) {
    return of(engine, Located.number(values), Places.ofList(what), codec);
  }
}
