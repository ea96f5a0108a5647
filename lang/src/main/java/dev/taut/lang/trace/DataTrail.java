package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.instantiate.Interpreter;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.NumberText;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.Rounding;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way from one run of a model back to its data. Everything here is computed on demand. */
public final class DataTrail {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A failed check or range: the sides of its comparison, and the values behind them. */
  public record Failure(List<Breaches.Side> sides, List<Suspect> suspects) {}

  private final Interpreter interpreter;
  private final Run run;
  private final Retrial.Rebuild rebuild;
  private final Function<String, Optional<Source>> reader;
  private final Map<String, Optional<Source>> sources = new ConcurrentHashMap<>();

  /** The reader gives the text of a file that the run has read. */
  public DataTrail(
      Interpreter interpreter, Retrial.Rebuild rebuild, Function<String, Optional<Source>> reader) {
    this.interpreter = interpreter;
    this.run = interpreter.run();
    this.rebuild = rebuild;
    this.reader = reader;
  }

  /** The data behind the rows, bounds and costs of one formulation of the instance. */
  public Provenance provenance(Instance instance, Formulation formulation) {
    return new Provenance(run, instance, formulation, this);
  }

  /** Trials that build the model again and solve it. */
  public Retrial solving(EngineChoice engine) {
    return Retrial.solving(rebuild, engine);
  }

  /** The likeliest causes of a conflict or a ray. The listener hears them before any is tried. */
  public List<Suspect> suspects(
      Instance instance,
      Formulation formulation,
      Verdict cause,
      Retrial trials,
      Budget budget,
      Consumer<List<Suspect>> listener) {
    Problem problem = formulation.problem();
    return locked(
        () -> {
          Tracer tracer = new Tracer(run, instance, formulation, null);
          Obstacle obstacle =
              cause instanceof Verdict.Infeasible found
                  ? new ConflictCore(tracer, problem, found.conflict(), budget)
                  : new RayCore(tracer, problem, ((Verdict.Unbounded) cause).ray());
          return search(obstacle, trials, budget)
              .run(problem.size().nonzeros() + (long) problem.rows(), listener);
        });
  }

  /**
   * What is behind an error, if it is a failed check or a value outside its range. Before {@code
   * solve}, a suspect repairs it if the model can be built with the replacement.
   */
  public Optional<Failure> failure(Finding error, boolean isBeforeSolve, Budget budget) {
    Retrial trials = isBeforeSolve ? Retrial.building(rebuild) : Retrial.none();
    return locked(
        () -> {
          long size = 3L * (run.matrix().rows() + run.matrix().ids());
          return run.breachAt(error.place())
              .flatMap(new Breaches(run)::of)
              .map(
                  breach ->
                      new Failure(
                          breach.sides(),
                          search(breach.comparison(), trials, budget).run(size, early -> {})));
        });
  }

  /** The values that are out of line with their neighbours, the oddest first. */
  public List<OddValues.Odd> oddValues() {
    return locked(
        () -> {
          List<OddValues.Odd> all = new ArrayList<>();
          for (GivenParameter given : run.data().usedParameters()) {
            for (OddValues.Found found : OddValues.in(new Neighbours(given))) {
              all.add(
                  new OddValues.Odd(
                      given.datum(found.position()), found.beside(), found.meant(), found.odds()));
            }
          }
          all.sort(
              Comparator.comparingDouble((OddValues.Odd odd) -> -odd.odds())
                  .thenComparing(odd -> odd.datum().name()));
          return all;
        });
  }

  /**
   * The slopes at an optimum of the instance's problem, or of a variant with the same numbers.
   * Empty if the LP that the integers leave cannot be solved.
   */
  public Optional<Sensitivity> sensitivity(
      Instance instance, Problem problem, Solution solution, Budget budget) {
    boolean fixes = !problem.isLinearProgram();
    Problem linear = fixes ? Rounding.continuousPart(problem, solution.values()) : problem;
    Solution optimum =
        solution.hasPrices() && !fixes
            ? solution
            : Solver.attempt(linear, budget)
                .flatMap(SolveResult::solution)
                .filter(Solution::hasPrices)
                .orElse(null);
    if (optimum == null) {
      return Optional.empty();
    }
    List<Lagrangian.Slope> slopes =
        locked(
            () -> {
              Tracer tracer =
                  new Tracer(run, instance, instance.formulation(), j -> optimum.value(j) != 0);
              return new Lagrangian(problem, optimum).slopes(tracer, rebuild, budget);
            });
    List<DataValue> known =
        slopes.stream()
            .filter(found -> Double.isFinite(found.slope()))
            .map(
                found ->
                    valueOf(
                        found.datum(), OptionalDouble.empty(), OptionalDouble.of(found.slope())))
            .toList();
    return Optional.of(
        new Sensitivity(
            known, fixes, Lagrangian.isDegenerate(linear, optimum), slopes.size() - known.size()));
  }

  /** The values beside one, along the subscript in which they are steadiest. */
  public Optional<double[]> beside(Datum datum) {
    return locked(() -> expectation(datum).beside());
  }

  public DataValue valueOf(Datum datum) {
    return valueOf(datum, OptionalDouble.empty(), OptionalDouble.empty());
  }

  public DataValue valueOf(Datum datum, OptionalDouble repair, OptionalDouble slope) {
    boolean isDefault =
        datum.isShared() && !Declarations.has(datum.parameter(), Trait.DEFINITION, Trait.EQUAL);
    return new DataValue(
        datum.name(),
        datum.value(),
        written(datum).orElse(datum.start()),
        isDefault,
        repair,
        slope);
  }

  /** The place of the whole number, if it is written so plainly that another can replace it. */
  public Optional<Place> written(Datum datum) {
    Place start = datum.start();
    Source source =
        start.line() == 0 ? null : sources.computeIfAbsent(start.file(), reader).orElse(null);
    if (source == null) {
      return Optional.empty();
    }
    Matcher number =
        NUMBER
            .matcher(source.text())
            .region(source.offset(start.line(), start.column()), source.text().length());
    return number.lookingAt() && NumberText.parse(number.group()) == datum.value()
        ? Optional.of(
            Place.inLine(start.file(), start.line(), start.column(), number.group().length()))
        : Optional.empty();
  }

  /** Tracing uses the run's state, and follows recursions as deep as the model's own. */
  <T> T locked(Supplier<T> work) {
    return DeepStack.call(
        () -> {
          synchronized (interpreter) {
            return run.guard().without(work);
          }
        });
  }

  private SuspectSearch search(Obstacle obstacle, Retrial trials, Budget budget) {
    Map<Datum, Expectation> known = new HashMap<>();
    return new SuspectSearch(
        obstacle, datum -> known.computeIfAbsent(datum, this::expectation), trials, budget);
  }

  private Expectation expectation(Datum datum) {
    GivenParameter given = run.data().given(datum.parameter());
    if (given == null || datum.isShared()) {
      return Expectation.NONE;
    }
    return new Neighbours(given).expectation(datum.position());
  }
}
