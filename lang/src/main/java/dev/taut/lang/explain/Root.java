package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.explain.Cause.Nature;
import dev.taut.runtime.problem.Problem;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A finding with members that have a cause of their own, and what it brings along. */
final class Root {
  static final int MOST_DATA = 20;

  /** So many members are traced to the data, or fewer if their rows are long. */
  private static final int SAMPLE = 64;

  private static final int TERMS_IN_SAMPLE = 2000;

  final Bundle bundle;

  /** The claims that pass on no other. */
  final List<Claim> own;

  /** The causes of an even sample of those, in their order. */
  final Map<Claim, Cause> sample = new LinkedHashMap<>();

  /** How many members of other findings go back to this one. */
  final Map<Bundle, Integer> brought = new LinkedHashMap<>();

  /** The first claim whose cause is of the kind that is likeliest to be a mistake. */
  final Claim example;

  final Cause cause;

  Root(Bundle bundle, List<Claim> own, Causes causes, Problem problem) {
    this.bundle = bundle;
    this.own = own;
    boolean isWhole = bundle.isWhole();
    int size = Math.min(own.size(), SAMPLE);
    for (int k = 0, terms = 0; k < size && terms < TERMS_IN_SAMPLE; k++) {
      Claim claim = own.get((int) ((long) k * own.size() / size));
      Cause found = causes.of(claim, isWhole);
      sample.put(claim, found);
      terms += found.row() < 0 ? 0 : problem.byRow().length(found.row());
    }
    Map.Entry<Claim, Cause> first =
        Collections.min(
            sample.entrySet(), Comparator.comparing(entry -> entry.getValue().nature()));
    example = first.getKey();
    cause = first.getValue();
  }

  /** The example's first value, then the first of each other member, then the rest. */
  List<Datum> data() {
    return Stream.of(
            cause.data().stream().limit(1),
            sample.values().stream().flatMap(other -> other.data().stream().limit(1)),
            cause.data().stream())
        .flatMap(data -> data)
        .distinct()
        .limit(MOST_DATA)
        .toList();
  }

  int broughtCount() {
    return brought.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Whether it is the main cause of a whole constraint that can never bind. */
  boolean idles(Bundle other) {
    return other.code == Code.REDUNDANT_CONSTRAINT
        && other.isWhole()
        && 2 * brought.getOrDefault(other, 0) >= other.claims.size();
  }

  /**
   * By nature, then by the power of ten of all that it touches. Proofs for all data have rank 0.
   */
  int rank() {
    Nature nature = cause.nature();
    if (nature.compareTo(Nature.LIMIT) > 0 && brought.keySet().stream().anyMatch(this::idles)) {
      nature = Nature.LIMIT;
    }
    return nature.rank - (int) Math.log10(own.size() + broughtCount());
  }
}
