package dev.weir.cli.options;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Refusals of a command's options, each of which names the option. */
public record OptionChecks(CommandSpec spec) {
  /** An unset shell variable gives an empty path, which would mean the current folder. */
  public void refuseEmptyValues() {
    for (ArgSpec argument : spec.commandLine().getParseResult().matchedArgs()) {
      if (argument.type() == String.class && "".equals(argument.getValue())) {
        String name =
            argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
        throw new ParameterException(spec.commandLine(), name + " is empty; give it a value");
      }
    }
  }

  public boolean given(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Refuses an option that would be ignored, since what it is for was not asked for. */
  public void onlyWith(String option, boolean holds, String needed) {
    if (given(option) && !holds) {
      throw refusal(option, "it applies only with " + needed + "; add that, or leave it out");
    }
  }

  void finiteAtLeastZero(String option, @Nullable Double value) {
    if (value != null && !(value >= 0 && Double.isFinite(value))) {
      throw refusal(option, "it is " + value + "; it must be a finite number of at least 0");
    }
  }

  /** Returns what the library makes of an option, or passes its objection on. */
  public <T> T checked(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (IllegalArgumentException objection) {
      throw refusal(option, String.valueOf(objection.getMessage()));
    }
  }

  public ParameterException refusal(String option, String cause) {
    return new ParameterException(
        spec.commandLine(), option + ": " + cause, spec.findOption(option), "");
  }

  /** Applies an option, if it has a value. */
  <T, V> T with(T before, String option, @Nullable V value, BiFunction<T, V, T> change) {
    return value == null ? before : checked(option, () -> change.apply(before, value));
  }
}
