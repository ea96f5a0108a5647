package dev.taut.ide.compare;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.Supplier;

/** A result, and the least processor time that it took. Other work on the machine hardly shows. */
record Timed<T>(T result, double seconds) {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int MOST_RUNS = 3;

  /** Work is repeated only until it has taken this long in all. */
  static final double ENOUGH_SECONDS = 0.1;

  static <T> Timed<T> of(Supplier<T> work) {
    double start = now();
    Timed<T> best = once(work);
    for (int run = 1; run < MOST_RUNS && now() - start < ENOUGH_SECONDS; run++) {
      Timed<T> again = once(work);
      best = again.seconds < best.seconds ? again : best;
    }
    return best;
  }

  private static <T> Timed<T> once(Supplier<T> work) {
    double start = now();
    T result = work.get();
    return new Timed<>(result, now() - start);
  }

  private static double now() {
    boolean hasClock =
        THREADS.isCurrentThreadCpuTimeSupported() && THREADS.isThreadCpuTimeEnabled();
    return (hasClock ? THREADS.getCurrentThreadCpuTime() : System.nanoTime()) / 1e9;
  }
}
