package dev.weir.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Utility;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LaterColumnsTest {
  @Test
  void linksAndDemandsKeepEveryColumnWhenPacked() {
    Link link =
        Link.of("l", "a", "b", 5)
            .withPower(1, 2, 3)
            .withLatency(7)
            .withTags(Set.of("sea", "leased"))
            .withUpgrade(11, 13);
    Demand demand =
        Demand.of("d", "a", "b", 4)
            .withUtility(Utility.log())
            .withClass("gold")
            .withMaxLatency(9)
            .withAvoid(Set.of("sea"));
    Packer out = new Packer();
    Codecs.LINK.write(link, out);
    Codecs.DEMAND.write(demand, out);
    Codecs.LINK.write(Link.of("m", "b", "a", 1), out);
    Unpacker in = new Unpacker(out.toBytes());
    assertEquals(link, Codecs.LINK.read(in));
    assertEquals(demand, Codecs.DEMAND.read(in));
    assertEquals(Link.of("m", "b", "a", 1), Codecs.LINK.read(in));
  }
}
