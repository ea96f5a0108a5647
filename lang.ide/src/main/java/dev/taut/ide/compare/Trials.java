package dev.taut.ide.compare;

import dev.taut.runtime.analysis.deep.Classifier;
import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.presolve.Sparsity;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.tableau.TableauSimplex;
import dev.taut.runtime.tableau.Variant;
import java.util.Locale;
import java.util.Optional;

/** The single runs on one problem. Each gives a line, without the ratios. */
final class Trials {
  private static final int PICTURE_CELLS = 80;

  private final Problem problem;
  private final double timeLimit;
  private final Budget whole;
  private final Outcome outcome;

  private record TableauRun(TableauSimplex simplex, LpStatus status, Optional<String> fault) {}

  private record Classified(Classifier.Result result, boolean wasStopped) {}

  /** Pictures, notes and faults go to the outcome. */
  Trials(Problem problem, double timeLimit, Budget whole, Outcome outcome) {
    this.problem = problem;
    this.timeLimit = timeLimit;
    this.whole = whole;
    this.outcome = outcome;
  }

  Line solve(Method method, EngineChoice engine) {
    Line line = new Line().put(Measure.METHOD, method.label()).put(Measure.ENGINE, engine.label());
    reduce(method, line);
    return solve(SolveOptions.defaults().withMethod(method).withEngine(engine), line);
  }

  Line solve(NodeTests tests) {
    return solve(
        SolveOptions.defaults().withEngine(EngineChoice.BUILTIN).withNodeTests(tests),
        new Line().put(Measure.METHOD, label(tests)));
  }

  private Line solve(SolveOptions chosen, Line line) {
    SolveOptions options = chosen.withTimeLimit(timeLimit).withCancellation(whole::isSpent);
    try {
      Timed<SolveResult> run = Timed.of(() -> Solver.solve(problem, options));
      SolveResult result = run.result();
      result.notes().forEach(note -> outcome.notes.add(line.label() + ": " + note));
      return line.put(Measure.STATUS, result.status().label())
          .put(Measure.ITERATIONS, (double) result.iterations())
          .put(Measure.NODES, problem.isLinearProgram() ? Double.NaN : (double) result.nodes())
          .put(Measure.TOTAL_SECONDS, run.seconds())
          .put(Measure.OBJECTIVE, result.objective());
    } catch (SolveException failure) {
      return failed(line, String.valueOf(failure.getMessage()));
    }
  }

  /** This has no time limit, so that the sizes are the same on every machine. */
  private void reduce(Method method, Line line) {
    if (method == Method.NONE) {
      putSize(line, problem.size());
      return;
    }
    Timed<Presolved> run = Timed.of(() -> Presolver.run(problem, method, whole));
    line.put(Measure.REDUCE_SECONDS, run.seconds());
    if (run.result().outcome() == Presolved.Outcome.REDUCED) {
      putSize(line, run.result().reduced().size());
      outcome.pictures.put(method.label(), Sparsity.of(run.result(), PICTURE_CELLS));
    }
  }

  Line solve(Variant variant) {
    Line line = new Line().put(Measure.ENGINE, label(variant));
    Timed<TableauRun> run = Timed.of(() -> runTableau(variant));
    TableauSimplex simplex = run.result().simplex;
    LpStatus status = run.result().status;
    if (status == LpStatus.FAILED || run.result().fault.isPresent()) {
      return failed(line, run.result().fault.orElse("numerical trouble"));
    }
    if (status == LpStatus.OPTIMAL) {
      putShape(line, simplex.rowsLeft(), simplex.columnsLeft());
      line.put(
          Measure.OBJECTIVE, problem.objectiveValue(simplex.solution().orElseThrow().values()));
    }
    return line.put(Measure.STATUS, status == LpStatus.STOPPED ? "limit" : label(status))
        .put(Measure.ITERATIONS, (double) simplex.iterations())
        .put(Measure.TOTAL_SECONDS, run.seconds());
  }

  private TableauRun runTableau(Variant variant) {
    TableauSimplex simplex = new TableauSimplex(problem, variant);
    LpStatus status = simplex.solve(whole.limitedTo(timeLimit));
    Optional<Solution> optimum = simplex.solution().filter(any -> status == LpStatus.OPTIMAL);
    return new TableauRun(
        simplex, status, optimum.flatMap(solution -> SolutionCheck.fault(problem, solution)));
  }

  Line classify(Classifier classifier) {
    Timed<Classified> run =
        Timed.of(
            () -> {
              Budget budget = whole.limitedTo(timeLimit);
              return new Classified(classifier.classify(problem, budget), budget.isSpent());
            });
    Classifier.Result result = run.result().result;
    int decided = result.needed().cardinality() + result.redundant().size();
    return new Line()
        .put(Measure.CLASSIFIER, label(classifier))
        .put(Measure.STATUS, run.result().wasStopped ? "limit" : "done")
        .put(Measure.NEEDED, result.needed().cardinality())
        .put(Measure.REDUNDANT, result.redundant().size())
        .put(Measure.UNDECIDED, problem.rows() - decided)
        .put(Measure.DECIDED, (double) decided / problem.rows())
        .put(Measure.ITERATIONS, (double) result.pivots())
        .put(Measure.TOTAL_SECONDS, run.seconds());
  }

  private void putSize(Line line, Size left) {
    putShape(line, left.rows(), left.columns());
    line.put(Measure.NONZEROS, left.nonzeros())
        .put(Measure.NONZEROS_REMOVED, 1 - (double) left.nonzeros() / problem.size().nonzeros());
  }

  private void putShape(Line line, int rows, int columns) {
    double cells = (double) problem.rows() * problem.columns();
    line.put(Measure.ROWS, rows)
        .put(Measure.COLUMNS, columns)
        .put(Measure.SIZE_REMOVED, 1 - (double) rows * columns / cells);
  }

  private Line failed(Line line, String reason) {
    outcome.faults.add(line.label() + " failed: " + reason);
    return line.put(Measure.STATUS, "error");
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
