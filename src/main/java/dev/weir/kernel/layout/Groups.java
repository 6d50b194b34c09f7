package dev.weir.kernel.layout;

import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A shard's groups, in the variables' order. There may be millions of simple ones, which are one
 * closed-form set and nothing else; those take a few numbers each, and no object.
 */
public final class Groups extends AbstractList<Group> implements RandomAccess {
  private final Ints starts = new Ints(0);
  private final Ints ends = new Ints(0);
  private final Ints setIndices = new Ints(0);
  private final Doubles sizes = new Doubles(0);
  private final BitSet capped = new BitSet();
  private final BitSet simple = new BitSet();
  private final ArrayList<@Nullable Group> others = new ArrayList<>();
  private int variables;
  private int largest;
  private int largestForm;
  private int sets;

  @Override
  public boolean add(Group group) {
    Group.Region set = group.sets().size() == 1 ? group.sets().get(0) : null;
    QuadraticForm form = group.form();
    boolean whole = set != null && set.closedForm() && set.end() - set.start() == group.size();
    if (set != null && whole && form == null && group.cost() == null) {
      addSimple(group.start(), group.end(), set.index(), set.size(), !set.shape().isEquality());
    } else {
      others.addAll(Collections.nCopies(size() - others.size(), null));
      others.add(group);
      addRange(group.start(), group.end(), 0, 0);
      largestForm = Math.max(largestForm, form == null ? 0 : form.count());
    }
    sets += group.sets().size();
    return true;
  }

  public void addSimple(int start, int end, int setIndex, double setSize, boolean isCapped) {
    simple.set(size());
    capped.set(size(), isCapped);
    addRange(start, end, setIndex, setSize);
  }

  private void addRange(int start, int end, int setIndex, double setSize) {
    starts.add(start);
    ends.add(end);
    setIndices.add(setIndex);
    sizes.add(setSize);
    variables += end - start;
    largest = Math.max(largest, end - start);
  }

  /** Ends the adding, and returns these groups. */
  public Groups trim() {
    List.of(starts, ends, setIndices).forEach(Ints::trim);
    sizes.trim();
    return this;
  }

  @Override
  public Group get(int g) {
    if (!isSimple(g)) {
      return Objects.requireNonNull(others.get(g));
    }
    ConvexSet shape = new ConvexSet.Sum(setSize(g), !isCapped(g));
    Group.Region set = new Group.Region(setIndex(g), start(g), end(g), shape, true);
    return new Group(start(g), end(g), List.of(set), null, null);
  }

  @Override
  public int size() {
    return starts.size();
  }

  /**
   * Returns the groups that are not simple, among which are all with products or a caller's cost.
   */
  public List<Group> general() {
    return others.stream().filter(Objects::nonNull).toList();
  }

  public int start(int g) {
    return starts.get(g);
  }

  public int end(int g) {
    return ends.get(g);
  }

  public boolean isSimple(int g) {
    return simple.get(g);
  }

  /** Returns the group after {@code first} and the simple ones that adjoin it, within a width. */
  public int endOfBatch(int first, int width) {
    int g = first + 1;
    while (isSimple(first)
        && isSimple(g)
        && start(g) == end(g - 1)
        && end(g) - start(first) <= width) {
      g++;
    }
    return g;
  }

  // Of a simple group's set.

  public int setIndex(int g) {
    return setIndices.get(g);
  }

  public double setSize(int g) {
    return sizes.get(g);
  }

  public boolean isCapped(int g) {
    return capped.get(g);
  }

  // Of all groups.

  public int variables() {
    return variables;
  }

  public int largest() {
    return largest;
  }

  public int largestForm() {
    return largestForm;
  }

  public int sets() {
    return sets;
  }
}
