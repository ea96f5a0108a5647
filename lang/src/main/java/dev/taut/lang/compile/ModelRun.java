package dev.taut.lang.compile;

import com.google.common.base.Suppliers;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.explain.CauseSearch;
import dev.taut.lang.explain.Findings;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.trace.Sensitivity;
import dev.taut.lang.value.PrintFormat;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.VariableState;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One solve of a model. Every front end solves through this, and then concludes. */
public final class ModelRun {
  /** Even a solve that used up its time limit gets this long to name a cause. */
  private static final double LEAST_SECONDS = 1;

  /** Without a time limit, the cause may take this many times as long as the solve did. */
  private static final double TRIAL_SOLVES = 10;

  private static final PrintFormat.Conversion TEN_DIGITS =
      new PrintFormat.Conversion("", 0, 10, 'g');

  private final BuiltModel model;
  private final SolveOptions options;
  private final SolveResult result;
  private final @Nullable Solution solution;
  private final double secondsForCause;
  private final Supplier<Optional<Sensitivity>> sensitivity =
      Suppliers.memoize(this::findSensitivity);

  ModelRun(BuiltModel model, SolveOptions options) {
    Budget time = Budget.UNLIMITED.limitedTo(options.timeLimit());
    this.model = model;
    this.options = options;
    this.result = Solver.solve(model.problem(), options);
    this.solution = result.solution().map(model.formulation()::settle).orElse(null);
    double left = time.secondsLeft();
    this.secondsForCause =
        Double.isInfinite(left)
            ? Math.max(
                Findings.DEFAULT_SECONDS,
                TRIAL_SOLVES * (result.presolveSeconds() + result.solveSeconds()))
            : Math.max(LEAST_SECONDS, left);
  }

  public BuiltModel model() {
    return model;
  }

  public SolveResult result() {
    return result;
  }

  /** The solution to show: the solver's, with each piecewise term at its true value. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Whether the solve showed the model to be infeasible or unbounded. */
  public boolean lacksOptimum() {
    return result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED;
  }

  /**
   * Finds the cause of a missing optimum, or runs the statements after {@code solve} on the
   * solution. Either can take long, so a caller that wants only the numbers may leave this out.
   */
  public Conclusion conclude(Console console) {
    return conclude(console, early -> {});
  }

  /** The listener hears the likeliest cause in the data before any repair is tried. */
  public Conclusion conclude(Console console, Consumer<Finding> listener) {
    if (solution == null) {
      return new Conclusion(
          lacksOptimum() ? diagnose(listener) : List.of(), List.of(), model.files());
    }
    return model.conclude(answer().orElseThrow(), console);
  }

  Optional<Answer> answer() {
    List<VariableState> states = result.basis().map(OptimalBasis::states).orElse(List.of());
    return solution().map(found -> new Answer(found, states, null));
  }

  /**
   * The slope of the optimum in each data value. Empty for a matrix file, or without an optimum.
   */
  public Optional<Sensitivity> sensitivity() {
    return sensitivity.get();
  }

  private Optional<Sensitivity> findSensitivity() {
    Compilation compilation = model.compilation().orElse(null);
    return compilation == null || result.status() != Status.OPTIMAL
        ? Optional.empty()
        : compilation
            .trail()
            .sensitivity(
                compilation.instance().orElseThrow(),
                model.problem(),
                result.solution().orElseThrow(),
                afterwards());
  }

  private List<Finding> diagnose(Consumer<Finding> listener) {
    EngineChoice engine =
        options.engine() == EngineChoice.BUILTIN ? EngineChoice.BUILTIN : EngineChoice.AUTO;
    CauseSearch search = new CauseSearch(afterwards(), true, engine, listener);
    return model.configured(Findings.diagnose(model.origins(), result, search));
  }

  private Budget afterwards() {
    Budget whole = model.compilation().map(Compilation::budget).orElse(Budget.UNLIMITED);
    return whole.cancelledWhen(options.cancelled()).limitedTo(secondsForCause);
  }

  /** How the solve ended, in one line. */
  public String headline() {
    String name = model.problem().objectiveName();
    String objective =
        name
            + " = "
            + rounded(solution == null ? 0 : model.problem().objectiveValue(solution.values()));
    return switch (result.status()) {
      case OPTIMAL -> "Optimal: " + objective;
      case FEASIBLE -> "Stopped with a solution: " + objective + gap(result.gap());
      case LIMIT -> "Stopped before any solution was found";
      case INFEASIBLE -> "Infeasible: no solution meets all the constraints";
      case UNBOUNDED -> "Unbounded: " + name + " improves without end";
    };
  }

  /** A value of a solution, as a person sees it. */
  public static String rounded(double number) {
    return TEN_DIGITS.apply(number);
  }

  /** A range, as a person sees it. */
  public static String inWords(Ranging.Interval range) {
    if (Double.isInfinite(range.from())) {
      return Double.isInfinite(range.to()) ? "anything" : "at most " + rounded(range.to());
    }
    return Double.isInfinite(range.to())
        ? "at least " + rounded(range.from())
        : "from " + rounded(range.from()) + " to " + rounded(range.to());
  }

  /** The end of a line about a search; empty if it has no gap. */
  public static String gap(OptionalDouble gap) {
    return gap.isPresent()
        ? String.format(Locale.ROOT, ", gap %.2f%%", 100 * gap.getAsDouble())
        : "";
  }
}
