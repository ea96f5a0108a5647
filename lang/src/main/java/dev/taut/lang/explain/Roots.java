package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sorts warnings into roots and those that follow. One follows if each member rests on a fixed
 * variable of another, or on the same data as a member of a root. It names only roots, so there are
 * no cycles.
 */
final class Roots {
  private final Map<Bundle, Root> roots = new LinkedHashMap<>();
  private final Set<String> rootNames = new HashSet<>();
  private final Map<Bundle, Set<Root>> followed = new HashMap<>();

  /** Of each finding with own members: itself, or the roots that have the same data. */
  private final Map<Bundle, Set<Root>> tellers = new HashMap<>();

  Roots(Origins origins, List<Bundle> all, Causes causes) {
    List<Bundle> warnings =
        all.stream().filter(bundle -> bundle.code.defaultSeverity() == Severity.WARNING).toList();
    Lineage lineage = new Lineage(origins.problem(), warnings);
    Bundle[] owners = new Bundle[origins.problem().columns()];
    for (Bundle bundle : warnings) {
      if (bundle.claims.get(0).memberKind() == Kind.COLUMN) {
        bundle.claims.forEach(claim -> owners[claim.member()] = bundle);
      }
    }
    Map<Bundle, Map<Bundle, int[]>> counts = new LinkedHashMap<>();
    List<Root> candidates = new ArrayList<>();
    for (Bundle bundle : warnings) {
      Map<Bundle, int[]> bySource = new LinkedHashMap<>();
      List<Claim> own = new ArrayList<>();
      for (Claim claim : bundle.claims) {
        Claim source = lineage.sourceOf(claim);
        boolean isOwn =
            source.memberKind() == claim.memberKind() && source.member() == claim.member();
        if (isOwn) {
          own.add(claim);
        }
        bySource
            .computeIfAbsent(isOwn ? bundle : owners[source.member()], absent -> new int[1])[0]++;
      }
      counts.put(bundle, bySource);
      if (!own.isEmpty()) {
        candidates.add(new Root(bundle, own, causes, origins.problem()));
      }
    }
    choose(candidates, causes);
    counts.forEach(this::attach);
  }

  Optional<Root> rootOf(Bundle bundle) {
    return Optional.ofNullable(roots.get(bundle));
  }

  /** The roots that it follows; none if it is one. */
  List<Root> followedBy(Bundle bundle) {
    return List.copyOf(followed.getOrDefault(bundle, Set.of()));
  }

  /** Of findings with the same data, the one that is likeliest to be a mistake is the root. */
  private void choose(List<Root> candidates, Causes causes) {
    candidates.sort(
        Comparator.comparing((Root root) -> root.cause.nature())
            .thenComparing(root -> root.bundle.group.kind())
            .thenComparingInt(root -> root.bundle.group.first()));
    Map<Object, Root> byKey = new HashMap<>();
    Function<Cause, Optional<Root>> teller = cause -> cause.key().map(byKey::get);
    for (Root root : candidates) {
      Set<Root> others = new LinkedHashSet<>();
      boolean isWhole = root.bundle.isWhole();
      boolean isTold =
          Stream.concat(
                  root.sample.values().stream(),
                  root.own.stream().map(claim -> causes.of(claim, isWhole)))
              .map(teller)
              .allMatch(
                  other -> {
                    other.ifPresent(others::add);
                    return other.isPresent();
                  });
      tellers.put(root.bundle, isTold ? others : Set.of(root));
      if (!isTold) {
        roots.put(root.bundle, root);
        rootNames.add(root.bundle.name());
        root.sample
            .values()
            .forEach(cause -> cause.key().ifPresent(key -> byKey.putIfAbsent(key, root)));
      }
    }
  }

  private void attach(Bundle bundle, Map<Bundle, int[]> bySource) {
    Set<Root> all = new LinkedHashSet<>();
    bySource.entrySet().stream()
        .sorted(Comparator.comparingInt(source -> -source.getValue()[0]))
        .forEachOrdered(
            source -> {
              Set<Root> told = Objects.requireNonNull(tellers.get(source.getKey()));
              all.addAll(told);
              Root first = told.iterator().next();
              if (!first.bundle.equals(bundle)) {
                first.brought.merge(bundle, source.getValue()[0], Integer::sum);
              }
            });
    // Findings are followed by name, so a declaration that has a root can follow no other.
    if (!rootNames.contains(bundle.name())) {
      followed.put(bundle, all);
    }
  }
}
