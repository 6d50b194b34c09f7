package dev.weir.program.input;

import dev.weir.model.InputException;
import dev.weir.table.Places;
import dev.weir.table.ProgramInput;
import java.io.Serializable;

/** Names the places in each of a program's tables. */
public record TablePlaces(Places variables, Places constraints, Places terms, Places blocks)
    implements Serializable {
  public static TablePlaces of(ProgramInput input) {
    return new TablePlaces(
        input.variables().places(),
        input.constraints().places(),
        input.terms().places(),
        input.blocks().places());
  }

  InputException unknownVariable(long termPlace, String name) {
    return terms.error(
        termPlace,
        "the variable '" + name + "' is not among the variables; correct the name, or declare it");
  }
}
