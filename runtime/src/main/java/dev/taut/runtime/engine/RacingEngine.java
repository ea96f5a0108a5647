package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * HiGHS's simplex on an LP, and, if that takes long and a core is free, its interior point method
 * beside it. Either can be several times the faster, and the sizes do not tell which.
 */
final class RacingEngine implements Engine {
  /** The simplex has about so many iterations to itself, so quick solves are repeatable. */
  private static final int HEAD_START = 1000;

  private static final AtomicInteger RUNNING = new AtomicInteger();

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    Rival rival = new Rival(problem, options, budget);
    EngineResult own;
    RUNNING.incrementAndGet();
    try {
      own = new HighsEngine(null).solve(problem, options, rival::secondsLeftForSimplex, meter);
    } finally {
      RUNNING.decrementAndGet();
      rival.stop();
    }
    boolean wasStopped = own.status() == Status.LIMIT || own.status() == Status.FEASIBLE;
    EngineResult optimum = rival.optimum;
    return wasStopped && optimum != null ? optimum : own;
  }

  private static final class Rival implements Runnable {
    private final Problem problem;
    private final SolveOptions options;
    private final Budget budget;
    private final CompletableFuture<Void> end = new CompletableFuture<>();
    private long calls;
    private boolean hasStarted;
    private volatile boolean isStopped;
    private volatile @Nullable EngineResult optimum;

    Rival(Problem problem, SolveOptions options, Budget budget) {
      this.problem = problem;
      this.options = options;
      this.budget = budget;
    }

    /** The simplex asks at each iteration, which makes this the count of its work. */
    double secondsLeftForSimplex() {
      if (++calls >= HEAD_START
          && !hasStarted
          && RUNNING.get() < Runtime.getRuntime().availableProcessors()) {
        hasStarted = true;
        RUNNING.incrementAndGet();
        new Thread(this, "interior-point").start();
      }
      return optimum == null ? budget.secondsLeft() : 0;
    }

    @Override
    public void run() {
      try {
        EngineResult result =
            HighsEngine.interiorPoint()
                .solve(
                    problem,
                    options,
                    Budget.UNLIMITED.cancelledWhen(() -> isStopped),
                    new ProgressMeter(progress -> {}));
        optimum = result.status() == Status.OPTIMAL ? result : null;
      } catch (SolveException | OutOfMemoryError lost) {
        optimum = null; // The simplex goes on alone.
      } finally {
        RUNNING.decrementAndGet();
        end.complete(null);
      }
    }

    /** Waits, because native code must not run on while the process ends. */
    void stop() {
      isStopped = true;
      if (hasStarted) {
        end.join();
      }
    }
  }
}
