package dev.taut.lang.always;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Guesses the values of indices that would turn some terms into others. The caller checks. */
final class Matchings {
  private static final int MOST = 24;

  private Matchings() {}

  /**
   * An index may be whatever stands in its place in a member of the same declaration.
   *
   * @param otherwise the values to try for an index that is no member's subscript
   */
  static List<Map<Term, Term>> of(
      List<Term> indices,
      Collection<Term> patterns,
      Collection<Term> targets,
      List<Term> otherwise) {
    List<Map<Term, Term>> found = List.of(Map.of());
    for (Term index : indices) {
      Set<Term> values = valuesOf(index, patterns, targets);
      List<Map<Term, Term>> longer = new ArrayList<>();
      for (Map<Term, Term> start : found) {
        for (Term value : values.isEmpty() ? otherwise : values) {
          if (longer.size() < MOST) {
            longer.add(new HashMap<>(start));
            longer.get(longer.size() - 1).put(index, value);
          }
        }
      }
      found = longer;
    }
    return found;
  }

  private static Set<Term> valuesOf(
      Term index, Collection<Term> patterns, Collection<Term> targets) {
    Set<Term> values = new LinkedHashSet<>();
    for (Term pattern : patterns) {
      int position = pattern.declaration == null ? -1 : pattern.parts.indexOf(index);
      for (Term target : targets) {
        if (position >= 0 && target.head.equals(pattern.head)) {
          values.add(target.parts.get(position));
        }
      }
    }
    return values;
  }
}
