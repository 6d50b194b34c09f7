package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds an error that passes its test only because of padding. Each allowance is a share of a sum's
 * parts, so huge numbers that cancel can make it larger than all that is claimed.
 *
 * <p>A written number is <em>accounted for</em> if, in some sum, its part is not far above the
 * program's own numbers and the parts that are already accounted for. Any other number counts only
 * up to that size, and a sum that holds one must be right to a share of what does count.
 */
final class Padding {
  /** The member of a sum's own entry, and of parts that the program itself states. */
  static final String STATED = "";

  /** A part is accounted for if it is at most this many times the rest of its sum. */
  private static final double REACH = 100;

  /** Each round takes the accounts one sum further; a small program may have this many. */
  private static final int MOST_ROUNDS = 50;

  /** A large one has as many as keep to so many entries in all, but at least three. */
  private static final double MOST_WORK = 2e7;

  static final Codec<Entry> CODEC =
      Codec.of(
          (entry, out) ->
              out.text(entry.sum)
                  .text(entry.member)
                  .number(entry.size)
                  .flag(entry.quadratic)
                  .number(entry.share, 1)
                  .number(entry.error, 0),
          in ->
              new Entry(in.text(), in.text(), in.number(), in.flag(), in.number(1), in.number(0)));

  private Padding() {}

  /**
   * A part of a sum.
   *
   * @param member the written number that it grows with
   * @param quadratic whether it grows with the square
   * @param share how much of that number counts so far
   * @param error in a sum's own entry, what its test forgives
   */
  record Entry(
      String sum, String member, double size, boolean quadratic, double share, double error) {
    static Entry of(String sum, double stated, double error) {
      return new Entry(sum, STATED, Math.abs(stated), false, 1, error);
    }

    static Entry part(
        String sum, String member, double part, boolean quadratic, boolean accounted) {
      double size = Double.isFinite(part) ? Math.abs(part) : 0;
      return new Entry(sum, member, size, quadratic, accounted ? 1 : 0, 0);
    }

    double counted() {
      return size * (quadratic ? share * share : share);
    }

    Entry countedUpTo(double most) {
      double ratio = size == 0 ? 0 : Math.min(1, most / size);
      return withShare(quadratic ? Math.sqrt(ratio) : ratio);
    }

    Entry withShare(double more) {
      return more > share ? new Entry(sum, member, size, quadratic, more, error) : this;
    }
  }

  /** A sum whose error is too large beside the parts that count. */
  record Padded(String sum, double error, double counted) implements Serializable {}

  /** How far the accounts have come, and the worst sum that they leave in doubt. */
  private record Round(long entries, long progress, boolean doubt, @Nullable Padded worst)
      implements Serializable {
    Round and(Round other) {
      Padded worse =
          worst == null || (other.worst != null && other.worst.error > worst.error)
              ? other.worst
              : worst;
      return new Round(
          entries + other.entries, progress + other.progress, doubt || other.doubt, worse);
    }
  }

  /** What counts of one sum. */
  private static final class Account {
    double accounted;
    double partial;
    double error;
    boolean padded;
    long entries;
    long progress;

    void add(Entry entry) {
      accounted += entry.share == 1 ? entry.size : 0;
      partial = Math.max(partial, entry.share == 1 ? 0 : entry.counted());
      padded |= entry.share < 1 && entry.size > 0;
      error = Math.max(error, entry.error);
      entries++;
      progress += entry.share == 1 ? 2 : entry.share > 0 ? 1 : 0;
    }

    double reach() {
      return Math.max(REACH * accounted, partial);
    }

    /** A sum that none of the program's numbers reaches has no size to be held to. */
    Round judge(String sum, double allowed) {
      boolean doubt = padded && isInDoubt(error, reach() / REACH, allowed);
      Padded worst = doubt && reach() > 0 ? new Padded(sum, error, reach() / REACH) : null;
      return new Round(entries, progress, doubt, worst);
    }
  }

  /** Returns whether an error needs more than a stated size to be forgiven. */
  static boolean isInDoubt(double error, double stated, double allowed) {
    return error > allowed * Math.abs(stated);
  }

  /**
   * Returns the worst sum that is padded, if any.
   *
   * @param allowed the share of what counts by which such a sum may be wrong
   * @param unsettled is run if the rounds end before each doubt is settled
   */
  static Optional<Padded> find(Parts<Entry> all, double allowed, int parts, Runnable unsettled) {
    Parts<Entry> entries = all;
    long progress = -1;
    for (int rounds = 1; ; rounds++) {
      Parts<Entry> bySum = shareOut(entries, parts).shuffleByKey(parts, Entry::sum, CODEC);
      Round round = judge(bySum, allowed);
      if (!round.doubt() || round.progress() == progress) {
        return Optional.ofNullable(round.worst());
      }
      if (rounds >= Math.max(3, Math.min(MOST_ROUNDS, MOST_WORK / round.entries()))) {
        unsettled.run();
        return Optional.empty();
      }
      progress = round.progress();
      entries =
          bySum.zipParts(
              bySum,
              (index, first, again, out) -> {
                Map<String, Account> accounts = accounts(first);
                again.forEach(
                    entry ->
                        out.accept(
                            entry.countedUpTo(KeyedParts.find(accounts, entry.sum).reach())));
              });
    }
  }

  /** Gives all the entries of a member the largest share that any has. */
  private static Parts<Entry> shareOut(Parts<Entry> entries, int parts) {
    Parts<Entry> byMember =
        entries.shuffleByKey(
            parts, entry -> entry.member.isEmpty() ? entry.sum : entry.member, CODEC);
    return byMember.zipParts(
        byMember,
        (index, first, again, out) -> {
          Map<String, Double> shares = new HashMap<>();
          first.forEach(entry -> shares.merge(entry.member, entry.share, Math::max));
          again.forEach(
              entry -> out.accept(entry.withShare(KeyedParts.find(shares, entry.member))));
        });
  }

  private static Round judge(Parts<Entry> bySum, double allowed) {
    Round none = new Round(0, 0, false, null);
    Parts<Round> rounds =
        bySum.mapParts(
            (index, entries, out) ->
                out.accept(
                    accounts(entries).entrySet().stream()
                        .map(each -> each.getValue().judge(each.getKey(), allowed))
                        .reduce(none, Round::and)));
    return rounds.collect().stream().reduce(none, Round::and);
  }

  private static Map<String, Account> accounts(Part<Entry> entries) {
    Map<String, Account> accounts = new HashMap<>();
    entries.forEach(entry -> accounts.computeIfAbsent(entry.sum, sum -> new Account()).add(entry));
    return accounts;
  }
}
