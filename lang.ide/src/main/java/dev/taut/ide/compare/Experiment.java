package dev.taut.ide.compare;

import dev.taut.runtime.analysis.deep.Classifier;
import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SetsAsBinaries;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.tableau.TableauSimplex;
import dev.taut.runtime.tableau.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs every method, engine and classifier that applies to a problem. */
public final class Experiment {
  /** Each of the warm-up's runs stops after this share of its time, so that all get a turn. */
  private static final double WARM_UP_SHARE = 0.02;

  private static final int MOST_WARM_UP_ROUNDS = 10;

  private static final List<Method> LINEAR_METHODS =
      List.of(
          Method.NONE,
          Method.KLEIN_HOLM,
          Method.WILLIAMS,
          Method.EXTENDED_WILLIAMS,
          Method.BRADLEY);
  private static final List<Method> INTEGER_METHODS = List.of(Method.CROWDER, Method.INTEGER);

  private final double timeLimit;
  private final Budget whole;
  private final Consumer<String> progress;

  private record Run(String name, Supplier<Line> work) {}

  /**
   * Prepares an experiment.
   *
   * @param timeLimit the seconds that each run may take
   * @param whole once this is spent, the run under way is discarded and no other starts
   * @param progress hears the name of each run as it starts
   */
  public Experiment(double timeLimit, Budget whole, Consumer<String> progress) {
    this.timeLimit = timeLimit;
    this.whole = whole;
    this.progress = progress;
  }

  /** Runs for about so many seconds at most, so that Java has compiled what will be timed. */
  public void warmUp(List<Problem> problems, double seconds) {
    Budget budget = whole.limitedTo(seconds);
    Experiment rehearsal =
        new Experiment(Math.min(timeLimit, WARM_UP_SHARE * seconds), budget, name -> {});
    for (int turn = 0; turn < MOST_WARM_UP_ROUNDS * problems.size() && !budget.isSpent(); turn++) {
      rehearsal.run("", problems.get(turn % problems.size()));
    }
  }

  public Outcome run(String name, Problem problem) {
    Outcome outcome = new Outcome(name, problem.size());
    Trials trials = new Trials(problem, timeLimit, whole, outcome);
    addTable(outcome, Table.Kind.METHODS, methods(problem, trials, outcome));
    if (!problem.isLinearProgram()) {
      addTable(
          outcome,
          Table.Kind.NODES,
          Stream.of(NodeTests.values())
              .map(tests -> new Run(Trials.label(tests), () -> trials.solve(tests)))
              .toList());
    }
    Optional<String> obstacle = TableauSimplex.obstacle(problem);
    obstacle.ifPresent(why -> outcome.notes.add("No tableau engines: a tableau " + why));
    if (obstacle.isEmpty()) {
      addTable(
          outcome,
          Table.Kind.TABLEAU,
          Stream.of(Variant.values())
              .map(variant -> new Run(Trials.label(variant), () -> trials.solve(variant)))
              .toList());
    }
    checkAgreement(problem, outcome);
    addTable(
        outcome,
        Table.Kind.CLASSIFIERS,
        Stream.of(Classifier.SIGN_TEST, Classifier.RAYS, Classifier.HYBRID)
            .map(classifier -> new Run(Trials.label(classifier), () -> trials.classify(classifier)))
            .toList());
    return outcome;
  }

  private static List<Run> methods(Problem problem, Trials trials, Outcome outcome) {
    List<Method> methods = new ArrayList<>(LINEAR_METHODS);
    if (!problem.isLinearProgram()) {
      methods.addAll(INTEGER_METHODS);
    }
    methods.addAll(List.of(Method.FULL, Method.EXHAUSTIVE, Method.COMBINED));
    List<Run> runs = new ArrayList<>();
    for (Method method : methods) {
      runs.add(new Run(method.label(), () -> trials.solve(method, EngineChoice.BUILTIN)));
    }
    Optional<String> obstacle =
        HighsLibrary.whyUnavailable().or(() -> new SetsAsBinaries(problem).obstacle());
    obstacle.ifPresent(why -> outcome.notes.add("No highs engine: " + why));
    if (obstacle.isEmpty()) {
      for (Method method : List.of(Method.NONE, Method.FULL)) {
        runs.add(new Run("highs", () -> trials.solve(method, EngineChoice.HIGHS)));
      }
    }
    return runs;
  }

  private void addTable(Outcome outcome, Table.Kind kind, List<Run> runs) {
    List<Line> lines = new ArrayList<>();
    runs.forEach(run -> attempt(run).ifPresent(lines::add));
    // Java goes on compiling, which would favour the later runs, so quick ones get a second turn.
    for (int k = 0; k < lines.size(); k++) {
      Line first = lines.get(k);
      if (first.isFinished() && seconds(first) < Timed.ENOUGH_SECONDS) {
        lines.set(
            k,
            attempt(runs.get(k))
                .filter(second -> second.isFinished() && seconds(second) < seconds(first))
                .orElse(first));
      }
    }
    for (Line line : lines) {
      if (line.isFinished() && lines.get(0).isFinished()) {
        line.put(Measure.TIME_RATIO, seconds(line) / seconds(lines.get(0)));
      }
    }
    if (!lines.isEmpty()) {
      outcome.tables.add(new Table(kind, lines));
    }
  }

  private Optional<Line> attempt(Run run) {
    if (whole.isSpent()) {
      return Optional.empty();
    }
    progress.accept(run.name);
    return Optional.of(run.work.get()).filter(line -> !whole.isSpent());
  }

  private static double seconds(Line line) {
    return line.number(Measure.TOTAL_SECONDS);
  }

  /** Compares each finished solve with the first. Two searches may differ by the gap. */
  static void checkAgreement(Problem problem, Outcome outcome) {
    List<Line> finished =
        outcome.tables.stream()
            .flatMap(table -> table.lines().stream())
            .filter(Line::isFinished)
            .toList();
    double gap = problem.isLinearProgram() ? 0 : SolveOptions.defaults().gap();
    for (Line line : finished) {
      Line first = finished.get(0);
      double expected = first.number(Measure.OBJECTIVE);
      double found = line.number(Measure.OBJECTIVE);
      double leeway =
          (gap + Tolerances.OPTIMALITY) * (1 + Math.max(Math.abs(expected), Math.abs(found)));
      boolean agrees =
          line.show(Measure.STATUS).equals(first.show(Measure.STATUS))
              && (!line.has(Measure.OBJECTIVE) || Math.abs(found - expected) <= leeway);
      line.put(Measure.AGREES, agrees ? 1 : 0);
      if (!agrees) {
        outcome.faults.add(answer(line) + ", but " + answer(first));
      }
    }
  }

  private static String answer(Line line) {
    return line.label()
        + " gives "
        + line.show(line.has(Measure.OBJECTIVE) ? Measure.OBJECTIVE : Measure.STATUS);
  }
}
