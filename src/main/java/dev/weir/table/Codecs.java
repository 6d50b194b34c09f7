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
import dev.weir.table.answer.RoutingAnswer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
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

  /** In place of a link's most power, it says that the later columns come first. */
  private static final double LONG_LINK = -1;

  /** In place of a demand's kind of utility, it says that the later columns come first. */
  private static final int LONG_DEMAND = 4;

  /** A link without latency, tags or terms of upgrade has the bytes that checkpoints know it by. */
  public static final Codec<Link> LINK = Codec.of(Codecs::writeLink, Codecs::readLink);

  /** A demand without class or limits has the bytes that checkpoints know it by. */
  public static final Codec<Demand> DEMAND = Codec.of(Codecs::writeDemand, Codecs::readDemand);

  public static final Codec<Route> ROUTE =
      Codec.of(
          (row, out) ->
              writeNames(row.links(), out.text(row.name()).text(row.demand()))
                  .number(row.maxRate(), INFINITY),
          in -> new Route(in.text(), in.text(), readNames(in), in.number(INFINITY)));

  public static final Codec<RoutingAnswer.Rate> RATE =
      Codec.of(
          (row, out) ->
              out.text(row.demand())
                  .text(row.from())
                  .text(row.to())
                  .number(row.volume())
                  .number(row.rate())
                  .number(row.price()),
          in ->
              new RoutingAnswer.Rate(
                  in.text(), in.text(), in.text(), in.number(), in.number(), in.number()));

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

  private static void writeLink(Link link, Packer out) {
    out.text(link.name())
        .text(link.from())
        .text(link.to())
        .number(link.capacity())
        .number(link.weight())
        .number(link.powerCost())
        .number(link.powerCost2());
    if (!Double.isNaN(link.latency())
        || !link.tags().isEmpty()
        || !Double.isNaN(link.upgradeCost())
        || link.maxAdded() < INFINITY) {
      writeNames(link.tags(), out.number(LONG_LINK).number(link.latency()))
          .number(link.upgradeCost())
          .number(link.maxAdded());
    }
    out.number(link.maxPower());
  }

  private static Link readLink(Unpacker in) {
    String name = in.text();
    String from = in.text();
    String to = in.text();
    double capacity = in.number();
    double weight = in.number();
    double cost = in.number();
    double cost2 = in.number();
    double maxPower = in.number();
    if (maxPower != LONG_LINK) {
      return new Link(name, from, to, capacity, weight, cost, cost2, maxPower);
    }
    return Link.of(name, from, to, capacity)
        .withWeight(weight)
        .withLatency(in.number())
        .withTags(Set.copyOf(readNames(in)))
        .withUpgrade(in.number(), in.number())
        .withPower(cost, cost2, in.number());
  }

  private static void writeDemand(Demand demand, Packer out) {
    out.text(demand.name())
        .text(demand.from())
        .text(demand.to())
        .number(demand.volume(), INFINITY)
        .number(demand.weight(), 1);
    if (!demand.trafficClass().isEmpty() || demand.hasLimits()) {
      writeNames(
          demand.avoid(),
          out.count(LONG_DEMAND).text(demand.trafficClass()).number(demand.maxLatency(), INFINITY));
    }
    writeUtility(demand.utility(), out);
  }

  private static Demand readDemand(Unpacker in) {
    String name = in.text();
    String from = in.text();
    String to = in.text();
    double volume = in.number(INFINITY);
    double weight = in.number(1);
    int kind = in.count();
    if (kind != LONG_DEMAND) {
      return new Demand(name, from, to, volume, weight, readUtility(kind, in));
    }
    String trafficClass = in.text();
    double maxLatency = in.number(INFINITY);
    Set<String> avoid = Set.copyOf(readNames(in));
    return new Demand(
        name, from, to, volume, weight, readUtility(in), trafficClass, maxLatency, avoid);
  }

  private static void writeBlock(Block block, Packer out) {
    BlockFunction cost = block.cost();
    out.text(block.name()).count(block.shape().ordinal()).number(block.size()).flag(cost != null);
    if (cost != null) {
      out.attachment(cost);
    }
  }

  private static Packer writeNames(Collection<String> names, Packer out) {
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
    return readUtility(in.count(), in);
  }

  private static @Nullable Utility readUtility(int kind, Unpacker in) {
    return switch (kind) {
      case 0 -> null;
      case 1 -> new Utility.Fair(in.number());
      case 2 -> new Utility.Custom(readFunction(in));
      default -> Utility.log1p();
    };
  }
}
