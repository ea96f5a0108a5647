package dev.taut.ide.glpsol;

import static dev.taut.runtime.glpk.GlpkText.flushRight;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.ModelRun;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.basis.RationalCheck;
import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.engine.Progress;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.glpk.GlpkSolution;
import dev.taut.runtime.glpk.GlpkSolution.Sort;
import dev.taut.runtime.glpk.GlpkSolutionFile;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.VariableState;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Solves, and tells the ending in the phrases and status letters that glpsol's callers look for.
 */
public final class GlpsolSolve {
  private static final double SECONDS_BETWEEN_LINES = 5;
  private static final String OUT_OF_TIME = "TIME LIMIT EXCEEDED; SEARCH TERMINATED";

  private final BuiltModel model;
  private final GlpsolView view;
  private final GlpsolArguments arguments;
  private final GlpsolLog log;
  private final Sort sort;
  private final Budget time;
  private Budget untilNextLine = Budget.UNLIMITED.limitedTo(SECONDS_BETWEEN_LINES);

  /** The run, and its solution as glpsol would hold it. */
  public record Ending(ModelRun run, GlpkSolution solution) {}

  public GlpsolSolve(BuiltModel built, GlpsolView view, GlpsolArguments arguments, GlpsolLog log) {
    this.model = arguments.isRelaxed || arguments.isInterior ? built.relaxation() : built;
    this.view = view;
    this.arguments = arguments;
    this.log = log;
    this.sort =
        arguments.isInterior
            ? Sort.INTERIOR
            : model.problem().isLinearProgram() ? Sort.BASIC : Sort.INTEGER;
    this.time = Budget.UNLIMITED.limitedTo(arguments.timeLimit);
  }

  public Ending run() {
    long start = System.nanoTime();
    SolveOptions options =
        SolveOptions.defaults()
            .withTimeLimit(arguments.timeLimit)
            .withGap(arguments.gap)
            .withRanges(sort == Sort.BASIC)
            .withProgress(this::showProgress);
    Path saved = arguments.file(GlpsolArguments.Role.START).orElse(null);
    if (saved != null && sort == Sort.BASIC) {
      options = options.withStart(savedBasis(saved));
    }
    log.say("Solving with Taut...");
    log.saySize(view.problem());
    ModelRun run = model.solve(options);
    run.result().notes().forEach(log::say);
    GlpkSolution solution =
        sort == Sort.INTEGER ? integerEnding(run.result()) : linearEnding(run.result());
    long bytes = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    log.say("Time used:   " + PrintedNumbers.fixed((System.nanoTime() - start) / 1e9, 1) + " secs");
    log.say(
        "Memory used: " + PrintedNumbers.fixed(bytes / 1048576.0, 1) + " Mb (" + bytes + " bytes)");
    return new Ending(run, solution);
  }

  private List<VariableState> savedBasis(Path file) {
    log.say("Reading basic solution from '" + file + "'...");
    GlpkSolution saved = GlpkSolutionFile.read(view.problem(), file);
    if (saved.sort() != Sort.BASIC) {
      throw new InputException(file, "--ini needs a basis, but this solution has none");
    }
    return view.answer(saved).states();
  }

  private GlpkSolution integerEnding(SolveResult result) {
    Solution point = result.solution().map(this::settled).orElse(null);
    boolean isProved =
        result.status() == Status.OPTIMAL
            && (arguments.gap == 0 || result.gap().orElse(0) <= Tolerances.EQUALITY);
    boolean missesBound =
        model.problem().sense().sign()
                * (result.objective().orElse(Double.NaN) - arguments.objectiveBound)
            > Tolerances.FEASIBILITY;
    if (result.status() == Status.INFEASIBLE || (missesBound && isProved)) {
      log.say("PROBLEM HAS NO PRIMAL FEASIBLE SOLUTION");
      log.say("PROBLEM HAS NO INTEGER FEASIBLE SOLUTION");
      return none("n");
    }
    if (result.status() == Status.UNBOUNDED) {
      log.say("LP HAS UNBOUNDED PRIMAL SOLUTION");
      log.say("LP RELAXATION HAS NO DUAL FEASIBLE SOLUTION");
      return none("u");
    }
    showSearch(
        result.nodes(),
        result.objective(),
        isProved ? "tree is empty" : shown(result.bound(), "none yet"),
        result.gap());
    log.say(
        isProved
            ? "INTEGER OPTIMAL SOLUTION FOUND"
            : result.status() == Status.OPTIMAL
                ? "RELATIVE MIP GAP TOLERANCE REACHED; SEARCH TERMINATED"
                : OUT_OF_TIME);
    return point == null || missesBound
        ? none("u")
        : view.solution(sort, isProved ? "o" : "f", point, List.of());
  }

  private GlpkSolution linearEnding(SolveResult result) {
    // With its presolver glpsol leaves the status undefined, and callers expect just that.
    boolean tellsWhy =
        !arguments.presolves
            || arguments.isExact
            || arguments.file(GlpsolArguments.Role.START).isPresent();
    switch (result.status()) {
      case OPTIMAL -> {
        return optimum(result);
      }
      case INFEASIBLE -> {
        log.say("LP HAS NO PRIMAL FEASIBLE SOLUTION");
        log.say("PROBLEM HAS NO PRIMAL FEASIBLE SOLUTION");
        return none(sort == Sort.INTERIOR ? "n" : tellsWhy ? "nu" : "uu");
      }
      case UNBOUNDED -> {
        log.say("LP HAS UNBOUNDED PRIMAL SOLUTION");
        log.say("PROBLEM HAS NO DUAL FEASIBLE SOLUTION");
        return sort == Sort.INTERIOR ? none("n") : tellsWhy ? anyVertex() : none("uu");
      }
      default -> {
        log.say(OUT_OF_TIME);
        return none(sort == Sort.INTERIOR ? "u" : "uu");
      }
    }
  }

  private GlpkSolution optimum(SolveResult result) {
    if (sort == Sort.INTERIOR) {
      log.say("OPTIMAL SOLUTION FOUND");
      return view.solution(sort, "o", settled(result.solution().orElseThrow()), List.of());
    }
    OptimalBasis basis = result.requireBasis();
    log.say(
        "*"
            + flushRight(Long.toString(result.iterations()), 6)
            + ": obj = "
            + flushRight(shown(result.objective(), ""), 17));
    log.say("OPTIMAL LP SOLUTION FOUND");
    GlpkSolution solution = view.solution(sort, "ff", settled(basis.solution()), basis.states());
    return arguments.isExact ? checkedExactly(solution) : solution;
  }

  /** The status "unbounded" comes with a feasible basis. */
  private GlpkSolution anyVertex() {
    Problem problem = model.problem();
    Objective zero = new Objective("", Sense.MINIMIZE, new double[problem.columns()], 0);
    SolveOptions options = SolveOptions.defaults().withRanges(true).withCancellation(time::isSpent);
    return model
        .with(Formulation.of(problem.withObjective(zero)))
        .solve(options)
        .result()
        .basis()
        .map(basis -> view.solution(sort, "fn", basis.solution(), basis.states()))
        .orElseGet(() -> none("un"));
  }

  private GlpkSolution checkedExactly(GlpkSolution solution) {
    Problem problem = view.problem();
    log.say("Checking the basis in rational arithmetic...");
    RationalCheck.Result exact = RationalCheck.of(problem, solution.states(), time).orElse(null);
    if (exact == null) {
      log.say(time.isSpent() ? OUT_OF_TIME : "The basis is singular in exact arithmetic");
      log.say("The optimum is confirmed only in floating-point arithmetic");
      return solution;
    }
    if (exact.miss() > 0) {
      log.say(
          "The basis is optimal only within tolerances: in exact arithmetic, "
              + new Variables(problem).name(exact.culprit())
              + " misses its bound or the sign of its price by "
              + PrintedNumbers.general(exact.miss(), 2));
      return solution;
    }
    log.say("OPTIMAL SOLUTION FOUND");
    double objective = problem.objectiveValue(exact.values());
    return new GlpkSolution(
        sort, "ff", objective, exact.values(), exact.prices(), solution.states());
  }

  private Solution settled(Solution point) {
    return model.formulation().settle(point);
  }

  private GlpkSolution none(String status) {
    return GlpkSolution.none(view.problem(), sort, status);
  }

  private void showProgress(Progress progress) {
    if (sort == Sort.INTEGER && untilNextLine.isSpent()) {
      untilNextLine = Budget.UNLIMITED.limitedTo(SECONDS_BETWEEN_LINES);
      showSearch(
          progress.nodes(), progress.best(), shown(progress.bound(), "none yet"), progress.gap());
    }
  }

  private void showSearch(long nodes, OptionalDouble best, String bound, OptionalDouble gap) {
    log.say(
        "+"
            + flushRight(Long.toString(nodes), 6)
            + ": mip = "
            + flushRight(shown(best, "not found yet"), 17)
            + (model.problem().sense() == Sense.MINIMIZE ? " >= " : " <= ")
            + flushRight(bound, 17)
            + flushRight(
                gap.isPresent()
                    ? String.format(Locale.ROOT, "%.1f%%", 100 * gap.getAsDouble())
                    : "",
                7)
            + " (0; "
            + nodes
            + ")");
  }

  private static String shown(OptionalDouble number, String otherwise) {
    double value = number.orElse(0);
    return number.isEmpty()
        ? otherwise
        : (value < 0 ? "-" : "") + PrintedNumbers.scientific(Math.abs(value), 9);
  }
}
