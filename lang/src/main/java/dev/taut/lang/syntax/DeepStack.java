package dev.taut.lang.syntax;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs work on a stack that is deep enough for the stated limits on nesting and recursion. */
public final class DeepStack {
  /** Only reserved, not used. The launcher lowers it where address space is capped. */
  private static final long BYTES = Long.getLong("taut.stack", 512L << 20);

  private static final class Worker extends Thread {
    Worker(Runnable work, String name) {
      super(null, work, name, BYTES);
      setDaemon(true);
    }
  }

  private DeepStack() {}

  /** An unstarted daemon thread on which {@link #call} costs nothing. */
  public static Thread newThread(Runnable work, String name) {
    return new Worker(work, name);
  }

  public static <T> T call(Supplier<T> work) {
    if (Thread.currentThread() instanceof Worker) {
      return work.get();
    }
    try {
      return CompletableFuture.supplyAsync(work, task -> newThread(task, "taut").start()).join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
