package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.taut.ObjectiveDeclaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The claims that make one finding: those of one group under one code, in the members' order. */
final class Bundle {
  final Code code;
  final Group group;
  final List<Claim> claims;

  Bundle(Group group, List<Claim> claims) {
    this.code = claims.get(0).code();
    this.group = group;
    this.claims = claims;
  }

  static List<Bundle> of(Origins origins, List<Claim> claims) {
    record Key(Code code, Group group) {}
    Map<Key, List<Claim>> sorted = new LinkedHashMap<>();
    List<Claim> current = List.of();
    Key key = null;
    for (Claim claim : claims) {
      // Most claims are like the one before, which saves looking for their declaration.
      if (key == null || key.code != claim.code() || !isDeclaredIn(key.group, claim.index())) {
        key = new Key(claim.code(), origins.family(claim.kind(), claim.index()));
        current = sorted.computeIfAbsent(key, absent -> new ArrayList<>());
      }
      current.add(claim);
    }
    List<Bundle> bundles = new ArrayList<>();
    sorted.forEach(
        (shared, found) -> {
          if (!(shared.group.declaration() instanceof ObjectiveDeclaration)) {
            found.sort(Comparator.comparingInt(Claim::member));
            bundles.add(new Bundle(shared.group, found));
          }
        });
    return bundles;
  }

  private static boolean isDeclaredIn(Group group, int index) {
    return group.declaration() != null
        && index >= group.first()
        && index < group.first() + group.count();
  }

  /** Empty if no claim passes. */
  Optional<Bundle> only(Predicate<Claim> isKept) {
    List<Claim> kept = claims.stream().filter(isKept).toList();
    return kept.isEmpty() ? Optional.empty() : Optional.of(new Bundle(group, kept));
  }

  int[] members() {
    int[] members = new int[claims.size()];
    int count = 0;
    for (Claim claim : claims) {
      if (count == 0 || members[count - 1] != claim.member()) {
        members[count++] = claim.member();
      }
    }
    return Arrays.copyOf(members, count);
  }

  /** Whether it covers every member of its group. */
  boolean isWhole() {
    return code != Code.DEAD_SOS_MEMBER
        && claims.size() >= group.count()
        && (code != Code.TIGHTER_BOUND || members().length == group.count());
  }

  String name() {
    return Objects.requireNonNullElse(group.name(), "");
  }

  Place place(Origins origins) {
    return origins.place(group.kind(), claims.get(0).index());
  }
}
