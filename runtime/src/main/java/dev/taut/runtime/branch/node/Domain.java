package dev.taut.runtime.branch.node;

import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns' bounds at the present node, with a trail on which to go back. */
public final class Domain extends Bounds {
  private final boolean[] integer;
  private final List<SosSet> sets;
  private final Memberships memberships;
  private final int[] @Nullable [] rivals;
  private final List<Observer> observers = new ArrayList<>();
  private int[] trailColumns = new int[64];
  private double[] trailBounds = new double[128];
  private int size;

  /** Hears of each change once it is made, and of its undoing. */
  interface Observer {
    void changed(int column, double oldLower, double oldUpper);
  }

  /** Some columns' bounds, kept so as to impose them again. */
  public record Snapshot(int[] columns, double[] bounds) {
    public boolean imposeOn(Domain domain) {
      for (int k = 0; k < columns.length; k++) {
        if (!domain.restrict(columns[k], bounds[2 * k], bounds[2 * k + 1])) {
          return false;
        }
      }
      return true;
    }
  }

  public Domain(Problem problem) {
    super(problem);
    sets = problem.sets();
    memberships = new Memberships(problem);
    rivals = new int[problem.columns()][];
    integer = new boolean[problem.columns()];
    for (int column = 0; column < integer.length; column++) {
      integer[column] = problem.isInteger(column);
      set(column, roundUp(column, lower(column)), roundDown(column, upper(column)));
    }
  }

  public boolean isInteger(int column) {
    return integer[column];
  }

  /** The columns that share a set of type 1 with this one, if it is in several; else none. */
  public int[] rivals(int column) {
    int[] known = rivals[column];
    if (known == null) {
      int[] sets =
          IntStream.range(0, memberships.count(column))
              .map(k -> memberships.set(column, k))
              .filter(set -> this.sets.get(set).type() == 1)
              .toArray();
      known =
          Arrays.stream(sets.length > 1 ? sets : new int[0])
              .flatMap(set -> this.sets.get(set).columns())
              .filter(other -> other != column)
              .distinct()
              .toArray();
      rivals[column] = known;
    }
    return known;
  }

  public boolean isFixed(int column) {
    return lower(column) == upper(column);
  }

  public boolean isZero(int column) {
    return lower(column) == 0 && upper(column) == 0;
  }

  public boolean canBeZero(int column) {
    return lower(column) <= Tolerances.INTEGRALITY && upper(column) >= -Tolerances.INTEGRALITY;
  }

  /** Narrows a column to an interval, or returns false if that leaves it no value. */
  public boolean restrict(int column, double from, double to) {
    double oldLower = lower(column);
    double oldUpper = upper(column);
    double newLower = from > oldLower ? roundUp(column, from) : oldLower;
    double newUpper = to < oldUpper ? roundDown(column, to) : oldUpper;
    if (newLower > newUpper) {
      double leeway = integer[column] ? 0 : Tolerances.FEASIBILITY * (1 + Math.abs(newUpper));
      if (newLower - newUpper > leeway) {
        return false;
      }
      newLower = Math.min(newLower, oldUpper);
      newUpper = newLower;
    }
    if (newLower != oldLower || newUpper != oldUpper) {
      if (size == trailColumns.length) {
        trailColumns = Arrays.copyOf(trailColumns, 2 * size);
        trailBounds = Arrays.copyOf(trailBounds, 4 * size);
      }
      trailColumns[size] = column;
      trailBounds[2 * size] = oldLower;
      trailBounds[2 * size++ + 1] = oldUpper;
      move(column, newLower, newUpper);
    }
    return true;
  }

  /** The present place on the trail. */
  public int mark() {
    return size;
  }

  public void undoTo(int mark) {
    while (size > mark) {
      size--;
      move(trailColumns[size], trailBounds[2 * size], trailBounds[2 * size + 1]);
    }
  }

  /** The present bounds of the columns that changed since a mark. */
  public Snapshot changesSince(int mark) {
    int[] columns = Arrays.copyOfRange(trailColumns, mark, size);
    double[] bounds = new double[2 * columns.length];
    for (int k = 0; k < columns.length; k++) {
      bounds[2 * k] = lower(columns[k]);
      bounds[2 * k + 1] = upper(columns[k]);
    }
    return new Snapshot(columns, bounds);
  }

  Memberships memberships() {
    return memberships;
  }

  void observe(Observer observer) {
    observers.add(observer);
  }

  double roundUp(int column, double bound) {
    return integer[column] ? Math.ceil(bound - Tolerances.INTEGRALITY) + 0.0 : bound;
  }

  double roundDown(int column, double bound) {
    return integer[column] ? Math.floor(bound + Tolerances.INTEGRALITY) : bound;
  }

  private void move(int column, double from, double to) {
    double oldLower = lower(column);
    double oldUpper = upper(column);
    set(column, from, to);
    for (int k = 0; k < observers.size(); k++) {
      observers.get(k).changed(column, oldLower, oldUpper);
    }
  }
}
