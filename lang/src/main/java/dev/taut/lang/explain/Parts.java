package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.analysis.proof.Conflict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Some rows, columns and sets, by the declarations that they come from. */
final class Parts {
  private final Origins origins;
  private final Map<Group, Set<Integer>> byGroup =
      new TreeMap<>(Comparator.comparing(Group::kind).thenComparingInt(Group::first));

  Parts(Origins origins) {
    this.origins = origins;
  }

  static Parts of(Origins origins, Conflict conflict) {
    Parts parts = new Parts(origins);
    conflict.limits().forEach(limit -> parts.add(Kind.of(limit), limit.index()));
    conflict.integers().forEach(column -> parts.add(Kind.COLUMN, column));
    conflict.sets().forEach(set -> parts.add(Kind.SET, set));
    return parts;
  }

  /** A helper counts as what it helps, or not at all. */
  void add(Kind kind, int index) {
    if (origins.isHelper(kind, index)) {
      origins.standIn(kind, index).ifPresent(row -> put(Kind.ROW, row));
    } else {
      put(kind, index);
    }
  }

  private void put(Kind kind, int index) {
    byGroup.computeIfAbsent(origins.group(kind, index), group -> new TreeSet<>()).add(index);
  }

  /** Rows, then columns, then sets, each in the model's order. */
  List<Group> groups() {
    return List.copyOf(byGroup.keySet());
  }

  List<Integer> members(Group group) {
    return List.copyOf(byGroup.getOrDefault(group, Set.of()));
  }

  List<String> names() {
    return groups().stream()
        .flatMap(group -> members(group).stream().map(index -> origins.name(group.kind(), index)))
        .distinct()
        .toList();
  }

  /** Such as "`cap[b]`" or "3 rows of `cap`". */
  String describe(Group group) {
    List<Integer> members = members(group);
    return members.size() <= (group.declaration() == null ? 3 : 1)
        ? members.stream()
            .map(index -> Wording.code(origins.name(group.kind(), index)))
            .collect(Collectors.joining(", "))
        : members.size() + " " + group.plural();
  }

  boolean dependOnData() {
    return groups().stream().anyMatch(group -> origins.dependsOnData(group.declaration()));
  }

  List<Details.Link> linksFrom(@Nullable Declaration here) {
    return groups().stream()
        .filter(group -> group.declaration() != null && !Objects.equals(group.declaration(), here))
        .map(group -> new Details.Link(origins.place(group.declaration()), describe(group)))
        .toList();
  }
}
