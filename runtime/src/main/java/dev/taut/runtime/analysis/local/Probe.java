package dev.taut.runtime.analysis.local;

import dev.taut.runtime.analysis.local.SmallLp.Limit;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks whether a column or row can pass a level while all other limits hold. For one thread. */
final class Probe {
  /** How far past the level it aims, relative to the numbers involved. */
  private static final double OVERSHOOT = 1e-3;

  sealed interface Answer {}

  /** The changes to all variables, in a move that passes the level. */
  record Passed(ShortVector changes, double gain) implements Answer {}

  /** These multiples of rows show that the variable gets no further. */
  record Held(ShortVector multipliers, double reach) implements Answer {}

  private final Problem problem;
  private final Definitions definitions;
  private final Sweeps sweeps;
  private final Budget budget;
  private final int[] slots;

  Probe(Problem problem, Definitions definitions, Budget budget) {
    this.problem = problem;
    this.definitions = definitions;
    this.budget = budget;
    sweeps = new Sweeps(problem, definitions);
    slots = new int[2 * problem.columns()];
  }

  /** Whether a row is a definition that its column alone can break, with all that this defines. */
  boolean breaksAlone(int row, Rooms rooms) {
    int rank = definitions.rankOfRow(row);
    sweeps.suspend(rank);
    for (int sign = 1; sign >= -1 && rank != Definitions.NONE; sign -= 2) {
      double step = sign * OVERSHOOT / Math.max(1, Math.abs(definitions.pivot(rank)));
      if (broken(
              sweeps.follow(ShortVector.of(definitions.column(rank), step)),
              problem.columns() + row,
              rooms)
          .isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A row's own sides are set aside, but not a column's bounds. It gives up after it has read so
   * many entries of small LPs.
   */
  Optional<Answer> push(int variable, int sign, double level, Rooms rooms, long mostWork) {
    int row = variable - problem.columns();
    sweeps.suspend(row < 0 ? Definitions.NONE : definitions.rankOfRow(row));
    double gap = Math.max(0, sign * (level - rooms.value(variable)));
    double size = Math.max(1, Math.abs(level));
    double wanted = gap + OVERSHOOT * Math.max(size, gap);
    List<Limit> limits = new ArrayList<>();
    limits.add(new Limit(variable, sweeps.eliminate(ShortVector.of(variable, sign), false)));
    Set<Integer> heeded = new HashSet<>();
    for (long work = 0; work < mostWork && !budget.isSpent(); ) {
      ShortVector move = work == 0 ? singleStep(limits.get(0).form(), wanted, rooms) : null;
      work +=
          limits.size() * (long) limits.size()
              + limits.stream().mapToInt(limit -> limit.form().size()).sum();
      if (move == null) {
        SmallLp lp = new SmallLp(limits, rooms, wanted, slots);
        if (lp.shortest(budget) != LpStatus.OPTIMAL) {
          if (lp.farthest(budget) != LpStatus.OPTIMAL || lp.gain() >= wanted) {
            return Optional.empty();
          }
          if (lp.gain() - gap
              <= Tolerances.PROOF * size + Tolerances.SIMPLEX_FEASIBILITY * wanted) {
            return Optional.of(
                new Held(
                    sweeps.eliminate(lp.prices(sign), true),
                    rooms.value(variable) + sign * lp.gain()));
          }
          wanted = (gap + lp.gain()) / 2;
          continue;
        }
        move = lp.move();
      }
      ShortVector changes = sweeps.follow(move);
      List<Integer> broken = broken(changes, row < 0 ? -1 : variable, rooms);
      broken.removeIf(limit -> !heeded.add(limit));
      if (broken.isEmpty()) {
        return Optional.of(new Passed(changes, wanted));
      }
      broken.forEach(
          limit -> limits.add(new Limit(limit, sweeps.eliminate(ShortVector.of(limit, 1), false))));
    }
    return Optional.empty();
  }

  /** The shortest move of one column with that gain, if any has the room. */
  private static @Nullable ShortVector singleStep(ShortVector gain, double wanted, Rooms rooms) {
    ShortVector best = null;
    for (int k = 0; k < gain.size(); k++) {
      double step = wanted / gain.values()[k];
      if (Math.abs(step) <= rooms.towards(gain.indices()[k], step)
          && (best == null || Math.abs(step) < Math.abs(best.values()[0]))) {
        best = ShortVector.of(gain.indices()[k], step);
      }
    }
    return best;
  }

  private static List<Integer> broken(ShortVector changes, int exempt, Rooms rooms) {
    List<Integer> broken = new ArrayList<>();
    for (int k = 0; k < changes.size(); k++) {
      double change = changes.values()[k];
      int variable = changes.indices()[k];
      if (variable != exempt
          && Math.abs(change) > rooms.towards(variable, change) * (1 + Tolerances.PROOF)) {
        broken.add(variable);
      }
    }
    return broken;
  }
}
