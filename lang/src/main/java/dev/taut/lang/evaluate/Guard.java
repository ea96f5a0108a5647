package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.problem.Budget;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/** Stops a run that is cancelled, or that outgrows what its caller is ready to spend. */
public final class Guard {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 14;

  private final Budget budget;
  private final long capacity;
  private int steps;
  private long stored;
  private boolean isOff;

  /** The run was stopped, through no mistake in the model. */
  public static final class Stopped extends RuntimeException {
    Stopped() {
      super("stopped", null, false, false);
    }
  }

  /**
   * Makes a guard.
   *
   * @param capacity how many members, tuples and terms the run may store in all
   */
  public Guard(Budget budget, long capacity) {
    this.budget = budget;
    this.capacity = capacity;
  }

  /** Does work that comes after the run, and has limits of its own. */
  public <T> T without(Supplier<T> work) {
    boolean wasOff = isOff;
    isOff = true;
    try {
      return work.get();
    } finally {
      isOff = wasOff;
    }
  }

  void step() {
    if (++steps == STEPS_BETWEEN_CHECKS) {
      steps = 0;
      if (!isOff && budget.isSpent()) {
        throw new Stopped();
      }
    }
  }

  public void store(int count) {
    stored += count;
    if (stored > capacity && !isOff) {
      throw new Stopped();
    }
    step();
  }

  /** Refuses a count that is past the limit on members. */
  static void requireFits(double count, EObject part, String what) {
    if (count > Limits.MEMBERS) {
      throw tooMany(count, Limits.MEMBERS, part, what);
    }
  }

  static ModelError tooMany(double count, int limit, EObject part, String what) {
    Place place =
        part instanceof Declaration declaration ? Places.ofName(declaration) : Places.of(part);
    String amount = Double.isFinite(count) ? Limits.format(count) : "endlessly many";
    return new ModelError(
        Code.LIMIT_EXCEEDED,
        place,
        "this has " + amount + " " + what + ", past the limit of " + Limits.format(limit));
  }
}
