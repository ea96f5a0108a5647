package dev.taut.lang.instantiate;

import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.MemberNames;
import dev.taut.runtime.problem.NameBuffer;
import dev.taut.runtime.problem.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of all rows or all columns, made when they are asked for. */
final class FamilyNames implements Names {
  private final Families families;
  private final int @Nullable [] slots;
  private final ThreadLocal<MemberNames[]> makers;
  private final List<? extends Entity<?>> entities;

  /**
   * Makes the names.
   *
   * @param entities one for each family
   * @param slots the slot of each index in its entity; null if that is the position in the family
   */
  FamilyNames(Families families, List<? extends Entity<?>> entities, int @Nullable [] slots) {
    this.families = families;
    this.entities = entities;
    this.slots = slots;
    this.makers = ThreadLocal.withInitial(() -> new MemberNames[entities.size()]);
  }

  @Override
  public String name(int index) {
    NameBuffer buffer = new NameBuffer();
    appendTo(index, buffer);
    return buffer.toString();
  }

  @Override
  public void appendTo(int index, NameBuffer buffer) {
    int position = families.positionOf(index);
    MemberNames[] own = makers.get();
    if (own[position] == null) {
      own[position] = entities.get(position).names();
    }
    own[position].appendTo(slots == null ? index - families.first(position) : slots[index], buffer);
  }
}
