package dev.weir.binary;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IntListsTest {
  @Test
  void listsOfEitherWidthSurviveCopyingAndPacking() {
    int[][] expected = {{0, 255, 256, 65_535}, {}, {7, 65_536}, {Integer.MAX_VALUE, 128}, {1}};
    IntLists lists = new IntLists();
    IntLists copies = new IntLists();
    for (int index = 0; index < expected.length; index++) {
      lists.add(expected[index]);
      copies.add(lists, index);
    }
    Packer packed = new Packer();
    copies.write(packed);

    IntLists read = IntLists.read(new Unpacker(packed.toBytes()));

    for (int index = 0; index < expected.length; index++) {
      assertThat(read.get(index)).containsExactly(expected[index]);
    }
  }
}
