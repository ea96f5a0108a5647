package dev.taut.lang.compile;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.taut.lang.data.Databases;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.WarmStart;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;

/**
 * Solves the scenarios of one parsed model side by side. Every LP starts from the first one's
 * basis, so no answer depends on the number of threads or their timing. A scenario prints nothing,
 * writes no file, and leaves out the statements after {@code solve}.
 */
public final class Sweep {
  private final ShownExpressions shown;
  private final List<Scenario> scenarios;
  private final CompileOptions base;
  private final SolveOptions options;
  private final WarmStart start = new WarmStart();
  private final CountDownLatch firstSolved = new CountDownLatch(1);
  private final AtomicReferenceArray<ScenarioResult> results;
  private final Set<Path> inputs = ConcurrentHashMap.newKeySet();

  /** A time limit holds for each scenario. Cancelling keeps those that have finished. */
  public Sweep(
      ShownExpressions shown, List<Scenario> scenarios, CompileOptions base, SolveOptions options) {
    this.shown = shown;
    this.scenarios = scenarios;
    this.base =
        base.inEditor(
                base.unsaved(),
                base.fence(),
                base.budget().cancelledWhen(options.cancelled()),
                base.capacity())
            .withDatabaseUse(
                base.databaseUse() == Databases.Use.FULL
                    ? Databases.Use.READING
                    : base.databaseUse());
    this.options = options.withWarmStart(start);
    results = new AtomicReferenceArray<>(scenarios.size());
  }

  /**
   * Gives the results in the scenarios' order. The listener hears each as it comes, one at a time.
   */
  public List<ScenarioResult> run(int threads, Consumer<ScenarioResult> listener) {
    settle(shown.model().resource().model());
    int crew = Math.min(threads, scenarios.size());
    runOpen(crew, listener);
    if (crew > 1) {
      runOpen(1, listener); // Those that found no memory beside the others.
    }
    return IntStream.range(0, scenarios.size())
        .mapToObj(
            k ->
                Objects.requireNonNullElseGet(
                    results.get(k),
                    () -> ScenarioResult.unsolved(scenarios.get(k), Status.LIMIT, List.of())))
        .toList();
  }

  /** Every file that a scenario has read. */
  public Set<Path> inputs() {
    return Collections.unmodifiableSet(inputs);
  }

  private void runOpen(int crew, Consumer<ScenarioResult> listener) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          // Others wait for the first scenario, so whoever takes one must try it.
          while (!options.cancelled().getAsBoolean()) {
            int k = next.getAndIncrement();
            if (k >= scenarios.size()
                || (results.get(k) == null && !attempt(k, crew == 1, listener))) {
              return;
            }
          }
        };
    CompletableFuture.allOf(
            IntStream.range(0, crew)
                .mapToObj(
                    k ->
                        CompletableFuture.runAsync(
                            work, task -> DeepStack.newThread(task, "sweep-" + k).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  /** False if memory ran out, and there may be more with fewer threads. */
  private boolean attempt(int index, boolean isAlone, Consumer<ScenarioResult> listener) {
    ScenarioResult result;
    try {
      result = solve(index);
    } catch (RuntimeException | VirtualMachineError thrown) {
      if (thrown instanceof OutOfMemoryError && !isAlone) {
        return false;
      }
      Finding failure = Failures.describe(thrown, Place.wholeFile(shown.model().path().toString()));
      result = ScenarioResult.unsolved(scenarios.get(index), null, List.of(failure));
    } finally {
      release(index);
    }
    results.set(index, result);
    synchronized (this) {
      listener.accept(result);
    }
    return true;
  }

  private ScenarioResult solve(int index) {
    Scenario scenario = scenarios.get(index);
    Compilation compilation = shown.model().compile(base.withLayers(scenario.layers()));
    inputs.addAll(compilation.inputs());
    List<Finding> findings =
        compilation.findings().stream()
            .filter(
                finding ->
                    finding.code().isFault()
                        || finding.code() == Code.SUSPICIOUS_DATA
                        || finding.code() == Code.NO_DATA)
            .collect(Collectors.toCollection(ArrayList::new));
    BuiltModel built = compilation.built().orElse(null);
    if (built == null) {
      return ScenarioResult.unsolved(
          scenario,
          ParsedModel.hasFault(findings)
                  || findings.stream().anyMatch(finding -> finding.code() == Code.NO_DATA)
              ? null
              : Status.LIMIT,
          findings);
    }
    boolean isWarm = built.problem().isLinearProgram() && options.usesWarmStart();
    if (!isWarm) {
      release(index);
    } else if (index > 0) {
      Uninterruptibles.awaitUninterruptibly(firstSolved);
    }
    ModelRun run = built.solve(isWarm ? options : options.withWarmStart(null));
    release(index);
    Map<String, Object> values =
        run.answer().map(answer -> shown.valuesIn(compilation, answer, findings)).orElse(Map.of());
    if (run.lacksOptimum()) {
      findings.addAll(Finding.withoutWhatDataExplains(run.conclude(Console.SILENT).cause()));
    }
    OptionalDouble objective =
        run.solution().stream()
            .mapToDouble(found -> built.problem().objectiveValue(found.values()))
            .findFirst();
    return new ScenarioResult(scenario, run.result().status(), objective, values, findings);
  }

  private void release(int index) {
    if (index == 0) {
      start.finishLearning();
      firstSolved.countDown();
    }
  }

  /** EMF makes a node's lists when they are first read, which threads must not do at once. */
  private static void settle(EObject root) {
    root.eAllContents()
        .forEachRemaining(node -> node.eClass().getEAllReferences().forEach(node::eGet));
  }
}
