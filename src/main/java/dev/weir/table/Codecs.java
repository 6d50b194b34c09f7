package dev.weir.table;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import dev.weir.model.Builtin;
import dev.weir.model.Constraint;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Term;
import dev.weir.model.Utility;
import dev.weir.model.Variable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The packed forms of the model's rows. */
public final class Codecs {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Builtin.Kind[] KINDS = Builtin.Kind.values();
  private static final Block.Shape[] SHAPES = Block.Shape.values();

  public static final Codec<Named> NAMED =
      Codec.of(
          (row, out) -> out.text(row.name()).number(row.number()),
          in -> new Named(in.text(), in.number()));

  public static final Codec<Link> LINK =
      Codec.of(
          (row, out) ->
              out.text(row.name())
                  .text(row.from())
                  .text(row.to())
                  .number(row.capacity())
                  .number(row.weight())
                  .number(row.powerCost())
                  .number(row.powerCost2())
                  .number(row.maxPower()),
          in ->
              new Link(
                  in.text(),
                  in.text(),
                  in.text(),
                  in.number(),
                  in.number(),
                  in.number(),
                  in.number(),
                  in.number()));

  public static final Codec<Demand> DEMAND =
      Codec.of(
          (row, out) ->
              writeUtility(
                  row.utility(),
                  out.text(row.name())
                      .text(row.from())
                      .text(row.to())
                      .number(row.volume(), INFINITY)
                      .number(row.weight(), 1)),
          in ->
              new Demand(
                  in.text(),
                  in.text(),
                  in.text(),
                  in.number(INFINITY),
                  in.number(1),
                  readUtility(in)));

  public static final Codec<Route> ROUTE =
      Codec.of(
          (row, out) ->
              writeNames(row.links(), out.text(row.name()).text(row.demand()))
                  .number(row.maxRate(), INFINITY),
          in -> new Route(in.text(), in.text(), readNames(in), in.number(INFINITY)));

  public static final Codec<Flow> FLOW =
      Codec.of(
          (row, out) ->
              writeNames(row.links(), out.text(row.path()).text(row.demand()))
                  .number(row.rate())
                  .number(row.share())
                  .number(row.length()),
          in ->
              new Flow(in.text(), in.text(), readNames(in), in.number(), in.number(), in.number()));

  public static final Codec<Variable> VARIABLE =
      Codec.of(
          (row, out) ->
              out.text(row.name())
                  .number(row.lower(), 0)
                  .number(row.upper(), INFINITY)
                  .optionalText(row.block())
                  .number(row.start(), 0),
          in ->
              new Variable(
                  in.text(), in.number(0), in.number(INFINITY), in.optionalText(), in.number(0)));

  public static final Codec<Constraint> CONSTRAINT =
      Codec.of(
          (row, out) -> out.text(row.name()).number(row.lower()).number(row.upper()),
          in -> new Constraint(in.text(), in.number(), in.number()));

  public static final Codec<Term> TERM =
      Codec.of(
          (row, out) ->
              writeFunction(
                      row.function(),
                      out.optionalText(row.row()).text(row.variable()).number(row.coefficient(), 1))
                  .number(row.scale(), 1)
                  .number(row.shift(), 0)
                  .optionalText(row.variable2()),
          in ->
              new Term(
                  in.optionalText(),
                  in.text(),
                  in.number(1),
                  readFunction(in),
                  in.number(1),
                  in.number(0),
                  in.optionalText()));

  public static final Codec<Block> BLOCK =
      Codec.of(
          Codecs::writeBlock,
          in ->
              new Block(
                  in.text(),
                  SHAPES[in.count()],
                  in.number(),
                  in.flag() ? in.attachment(BlockFunction.class) : null));

  private Codecs() {}

  private static void writeBlock(Block block, Packer out) {
    BlockFunction cost = block.cost();
    out.text(block.name()).count(block.shape().ordinal()).number(block.size()).flag(cost != null);
    if (cost != null) {
      out.attachment(cost);
    }
  }

  private static Packer writeNames(List<String> names, Packer out) {
    out.count(names.size());
    names.forEach(out::text);
    return out;
  }

  private static List<String> readNames(Unpacker in) {
    String[] names = new String[in.count()];
    Arrays.setAll(names, index -> in.text());
    return List.of(names);
  }

  private static Packer writeFunction(ScalarFunction function, Packer out) {
    return function instanceof Builtin builtin
        ? out.count(builtin.kind().ordinal() + 1L).number(builtin.parameter(), 0)
        : out.count(0).attachment(function);
  }

  private static ScalarFunction readFunction(Unpacker in) {
    int kind = in.count();
    return kind == 0
        ? in.attachment(ScalarFunction.class)
        : new Builtin(KINDS[kind - 1], in.number(0));
  }

  public static void writeUtility(@Nullable Utility utility, Packer out) {
    if (utility instanceof Utility.Fair fair) {
      out.count(1).number(fair.fairness());
    } else if (utility instanceof Utility.Custom custom) {
      writeFunction(custom.function(), out.count(2));
    } else {
      out.count(utility == null ? 0 : 3);
    }
  }

  public static @Nullable Utility readUtility(Unpacker in) {
    return switch (in.count()) {
      case 0 -> null;
      case 1 -> new Utility.Fair(in.number());
      case 2 -> new Utility.Custom(readFunction(in));
      default -> Utility.log1p();
    };
  }
}
