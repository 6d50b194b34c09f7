package dev.weir.kernel.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds the sorted, packed lists against plain arrays of links. */
class LinkListsTest {
  @Property(tries = 30, seed = "21")
  void packedListsActAsThePlainOnesDo(
      @ForAll long seed, @ForAll @IntRange(max = 3100) int count, @ForAll boolean wide) {
    Random random = new Random(seed);
    int links = wide ? 70_000 : 65_536;
    List<int[]> paths =
        Stream.generate(
                () ->
                    random
                        .ints(
                            1 + random.nextInt(random.nextInt(20) == 0 ? 200 : 9),
                            links - 6000,
                            links)
                        .toArray())
            .limit(count)
            .toList();
    LinkLists.Builder builder = new LinkLists.Builder(links);
    paths.forEach(builder::add);
    LinkLists all = builder.build();
    int[] chosen = count == 0 ? new int[0] : random.ints(count / 2, 0, count).toArray();
    List<int[]> chosenPaths = Arrays.stream(chosen).mapToObj(paths::get).toList();
    LinkLists.Builder copied = new LinkLists.Builder(links);
    Arrays.stream(chosen).forEach(path -> copied.add(all, path));

    assertActsAs(all, paths, links, random);
    assertActsAs(all.select(chosen), chosenPaths, links, random);
    assertActsAs(copied.build(), chosenPaths, links, random);
  }

  private static void assertActsAs(LinkLists lists, List<int[]> paths, int links, Random random) {
    // Whole numbers add up exactly, in any order.
    double[] prices = random.ints(links, 0, 1000).asDoubleStream().toArray();
    double[] rates = random.ints(paths.size(), 0, 1000).asDoubleStream().toArray();
    double[] expectedLoads = new double[links];
    for (int p = 0; p < rates.length; p++) {
      assertThat(lists.links(p)).isEqualTo(paths.get(p));
      for (int link : paths.get(p)) {
        expectedLoads[link] += rates[p];
      }
    }
    double[] loads = new double[links];
    double[] pathPrices = new double[paths.size()];

    lists.add(rates, loads);
    lists.sum(prices, pathPrices);

    assertThat(loads).isEqualTo(expectedLoads);
    assertThat(pathPrices)
        .isEqualTo(paths.stream().mapToDouble(path -> along(path, prices).sum()).toArray());
    assertThat(lists.least(prices))
        .isEqualTo(
            paths.stream().mapToDouble(path -> along(path, prices).min().orElseThrow()).toArray());
  }

  private static DoubleStream along(int[] path, double[] perLink) {
    return Arrays.stream(path).mapToDouble(link -> perLink[link]);
  }
}
