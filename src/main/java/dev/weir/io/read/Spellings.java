package dev.weir.io.read;

import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.table.Located;
import dev.weir.table.Names;
import java.io.Serializable;
import java.util.HashMap;

/**
 * Gives one spelling to the names of a program that are equal in NFC. It is the declared one where
 * a table's first rows show another form than NFC, and NFC otherwise, which spares most programs a
 * pass.
 */
final class Spellings implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> byKey = new HashMap<>();

  void add(TableSource table, Field column) {
    if (table.sample(column).stream().anyMatch(Spellings::isOtherForm)) {
      table
          .<String>scan(
              (cells, out) -> {
                if (isOtherForm(cells.text(column))) {
                  out.add(new Located<>(cells.text(column), cells.place()));
                }
              })
          .parts()
          .collect()
          .forEach(name -> byKey.putIfAbsent(Names.key(name.value()), name.value()));
    }
  }

  String of(String name) {
    String key = Names.key(name);
    return byKey.isEmpty() ? key : byKey.getOrDefault(key, key);
  }

  private static boolean isOtherForm(String name) {
    return !Names.key(name).equals(name);
  }
}
