package dev.taut.runtime.analysis.local;

import dev.taut.runtime.problem.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs probes on all cores. Each batch sees the same problem, and its answers are taken in order,
 * so the result does not depend on the number of cores.
 */
final class Batches {
  private static final int SIZE = 128;

  /** Each thread has vectors as long as the problem, so more would cost too much memory. */
  private static final int MOST_THREADS = 16;

  private final List<Probe> probes;
  private final Budget budget;

  Batches(Supplier<Probe> newProbe, Budget budget) {
    int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    this.probes = Stream.generate(newProbe).limit(threads).toList();
    this.budget = budget;
  }

  /** A probe for use between batches. */
  Probe idle() {
    return probes.get(0);
  }

  void run(
      int[] order,
      IntPredicate isOpen,
      BiFunction<Probe, Integer, List<Probe.Answer>> ask,
      BiConsumer<Integer, List<Probe.Answer>> settle) {
    for (int next = 0; next < order.length && !budget.isSpent(); ) {
      List<Integer> batch = new ArrayList<>();
      for (; next < order.length && batch.size() < SIZE; next++) {
        if (isOpen.test(order[next])) {
          batch.add(order[next]);
        }
      }
      List<List<Probe.Answer>> answers =
          new ArrayList<>(Collections.nCopies(batch.size(), List.of()));
      AtomicInteger taken = new AtomicInteger();
      probes.parallelStream()
          .forEach(
              probe -> {
                for (int k; (k = taken.getAndIncrement()) < batch.size(); ) {
                  answers.set(k, ask.apply(probe, batch.get(k)));
                }
              });
      for (int k = 0; k < batch.size(); k++) {
        settle.accept(batch.get(k), answers.get(k));
      }
    }
  }
}
