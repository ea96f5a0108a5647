package dev.taut.lang.instantiate;

import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.MemberNames;
import dev.taut.runtime.problem.NameBuffer;
import dev.taut.runtime.problem.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names of all rows or all columns, made when they are asked for. */
final class FamilyNames implements Names {
  private static final int RANGES = 1 << 10;

  private final Supplier<Names> maker;
  private final ThreadLocal<Names> makers;
  private final List<? extends Entity<?>> entities;

  /**
   * Makes the names.
   *
   * @param entities one for each family
   * @param slots the slot of each index in its entity; null if that is the position in the family
   */
  FamilyNames(Families families, List<? extends Entity<?>> entities, int @Nullable [] slots) {

    this.entities = entities;
    this.maker = () -> new Maker(families, entities, slots);
    this.makers = ThreadLocal.withInitial(maker);
  }

  @Override
  public String name(int index) {
    return makers.get().name(index);
  }

  @Override
  public void appendTo(int index, NameBuffer buffer) {
    makers.get().appendTo(index, buffer);
  }

  @Override
  public Names forOneThread() {
    return maker.get();
  }

  @Override
  public Optional<List<String>> extremes() {
    return Optional.of(entities.stream().map(entity -> entity.names().extreme()).toList());
  }

  /** A thread keeps its maker, which therefore must not keep the thread-local alive. */
  private static final class Maker implements Names {
    private final Families families;
    private final List<? extends Entity<?>> entities;
    private final int @Nullable [] slots;
    private final @Nullable MemberNames[] members;
    private final NameBuffer text = new NameBuffer();

    /** The family of the last name in each of a few ranges, which saves most searches. */
    private final int[] recent = new int[RANGES];

    private final int shift;
    private final int[] firsts;

    Maker(Families families, List<? extends Entity<?>> entities, int @Nullable [] slots) {
      this.families = families;
      this.entities = entities;
      this.slots = slots;
      members = new MemberNames[entities.size()];
      shift = 32 - Integer.numberOfLeadingZeros(families.count() / RANGES);
      firsts = new int[members.length + 1];
      Arrays.setAll(firsts, k -> k < members.length ? families.first(k) : families.count());
    }

    @Override
    public String name(int index) {
      text.truncate(0);
      appendTo(index, text);
      return text.toString();
    }

    @Override
    public void appendTo(int index, NameBuffer buffer) {
      int position = recent[index >> shift];
      if (index < firsts[position] || index >= firsts[position + 1]) {
        position = families.positionOf(index);
        recent[index >> shift] = position;
      }
      MemberNames own = members[position];
      if (own == null) {
        own = entities.get(position).names();
        members[position] = own;
      }
      own.appendTo(slots == null ? index - firsts[position] : slots[index], buffer);
    }
  }
}
