package dev.taut.ide.compare;

import dev.taut.runtime.presolve.Sparsity;
import dev.taut.runtime.problem.Size;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that the experiment found on one problem. */
public final class Outcome {
  final String name;
  final Size size;
  final List<Table> tables = new ArrayList<>();

  /** What was left out, and why. */
  final Set<String> notes = new LinkedHashSet<>();

  /** By the name of the method. */
  final Map<String, Sparsity> pictures = new LinkedHashMap<>();

  final List<String> faults = new ArrayList<>();

  Outcome(String name, Size size) {
    this.name = name;
    this.size = size;
  }

  /** The runs that failed, or disagreed with the first that finished. */
  public List<String> faults() {
    return List.copyOf(faults);
  }
}
