package dev.weir.routing.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Packer;
import dev.weir.binary.TextIndex;
import dev.weir.binary.Texts;
import dev.weir.engine.Parts;
import dev.weir.table.PlaceColumn;
import dev.weir.table.Places;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Refuses a table in which two rows have one name, where they might never meet in a shard. */
final class UniqueNames {
  private UniqueNames() {}

  /** The names of a batch that one part checks. */
  private record Share(int part, Texts names, PlaceColumn places) {
    static final Codec<Share> CODEC =
        Codec.of(Share::write, in -> new Share(in.count(), Texts.read(in), PlaceColumn.read(in)));

    void write(Packer out) {
      names.write(out.count(part));
      places.write(out);
    }
  }

  static void require(Parts<RoutingBatch> batches, int parts, String what, Places places) {
    batches
        .<Share>mapParts((index, part, out) -> part.forEach(batch -> deal(batch, parts, out)))
        .shuffle(parts, Share::part, Share.CODEC)
        .mapParts((index, part, none) -> check(part.toList(), what, places))
        .collect();
  }

  private static void deal(RoutingBatch batch, int parts, Consumer<Share> out) {
    Texts names = batch.names();
    Share[] shares = new Share[parts];
    Arrays.setAll(shares, part -> new Share(part, new Texts(), new PlaceColumn(0)));
    for (int row = 0; row < names.count(); row++) {
      if (names.length(row) > 0) {
        Share share = shares[Parts.partOf(names.hash(row), parts)];
        share.names.add(names, row);
        share.places.add(batch.places.get(row));
      }
    }
    Arrays.stream(shares).filter(share -> share.names.count() > 0).forEach(out);
  }

  private static void check(List<Share> shares, String what, Places places) {
    int count = shares.stream().mapToInt(share -> share.names.count()).sum();
    TextIndex seen = new TextIndex(count);
    long[] seenAt = new long[count];
    int next = 0;
    for (Share share : shares) {
      for (int row = 0; row < share.names.count(); row++) {
        int number = seen.add(share.names, row);
        if (number < next) {
          throw places.repeated(what, share.names.get(row), seenAt[number], share.places.get(row));
        }
        seenAt[next++] = share.places.get(row);
      }
    }
  }
}
