package dev.taut.runtime.engine;

import dev.taut.runtime.analysis.proof.ChangeOfUnits;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.units.Units;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** One call of {@link Solver#solve}. It tries route after route until an answer is confirmed. */
final class SolveRun {
  private static final List<Function<Problem, Units>> UNITS =
      List.of(Units::of, Units::thorough, Units::ofRows, Units::none);

  /** The description completes "solved again". */
  private record Route(int units, Method method, Engine engine, String description) {}

  private final SolveOptions options;
  private final List<Engine> engines;
  private final ProgressMeter meter;
  private final Budget budget;
  private final List<String> notes = new ArrayList<>();
  private final Map<Status, Optional<Verdict>> proofs = new EnumMap<>(Status.class);
  private Size reduced = new Size(0, 0, 0);
  private double presolveSeconds;

  /** The later engines are for where the first fails. */
  SolveRun(SolveOptions options, Engine... engines) {
    this.engines = List.of(engines);
    this.options = options;
    ProgressMeter newMeter = new ProgressMeter(options.listener());
    Budget limits =
        Budget.UNLIMITED.limitedTo(options.timeLimit()).cancelledWhen(options.cancelled());
    meter = newMeter;
    // All long work asks the budget often, which makes it the clock for progress too.
    budget =
        () -> {
          newMeter.tick();
          return limits.secondsLeft();
        };
  }

  SolveResult solve(Problem problem) {
    engines.get(0).admit(problem);
    OptimalBasis basis = fromStart(problem).orElse(null);
    EngineResult answer =
        basis == null
            ? firstAccepted(problem, found -> confirmed(problem, found))
            : EngineResult.ofSimplex(
                EngineChoice.BUILTIN, problem, LpStatus.OPTIMAL, basis::solution, basis.pivots());
    if (basis == null && options.ranges()) {
      basis = behind(problem, answer).orElse(null);
      answer = basis == null ? answer : answer.with(basis.solution());
    }
    if (options.engine() == EngineChoice.AUTO && options.program() == null) {
      HighsLibrary.knownFailure()
          .ifPresent(
              why -> notes.add("used the builtin engine, because HiGHS cannot load: " + why));
    }
    SolveResult.Effort effort =
        new SolveResult.Effort(
            reduced, presolveSeconds, meter.seconds() - presolveSeconds, List.copyOf(notes));
    Verdict proof = proofs.getOrDefault(answer.status(), Optional.empty()).orElse(null);
    return new SolveResult(problem, answer, proof, basis, effort);
  }

  private Optional<OptimalBasis> fromStart(Problem problem) {
    return options.start().isEmpty() || !problem.isLinearProgram()
        ? Optional.empty()
        : Bases.find(problem, units -> OptimalBasis.from(problem, units, options.start(), budget));
  }

  /** An optimum that came in time gets its basis, however little time is left. */
  private Optional<OptimalBasis> behind(Problem problem, EngineResult answer) {
    Solution optimum = answer.solution();
    if (answer.status() != Status.OPTIMAL || optimum == null || !optimum.hasPrices()) {
      return Optional.empty();
    }
    Budget patient = Budget.UNLIMITED.cancelledWhen(options.cancelled());
    Optional<OptimalBasis> basis =
        Bases.find(problem, units -> OptimalBasis.at(problem, units, optimum, patient));
    if (basis.isEmpty()) {
      notes.add(Bases.NONE_FOUND);
    }
    return basis;
  }

  private List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    for (Engine engine : engines) {
      boolean isFirst = routes.isEmpty();
      if (options.method() != Method.NONE) {
        routes.add(new Route(0, options.method(), engine, "with the other engine"));
      }
      routes.add(
          new Route(
              0, Method.NONE, engine, isFirst ? "without presolve" : "with the other engine"));
    }
    for (int units = 1; units < UNITS.size(); units++) {
      for (Engine engine : engines) {
        routes.add(new Route(units, Method.NONE, engine, "in other units"));
      }
    }
    return routes;
  }

  /** The judge passes an answer on, or throws. */
  private EngineResult firstAccepted(Problem problem, UnaryOperator<EngineResult> judge) {
    List<Units> units = new ArrayList<>();
    SolveException first = null;
    for (Route route : routes()) {
      if (route.units == units.size()) {
        units.add(UNITS.get(route.units).apply(problem));
      }
      Units chosen = units.get(route.units);
      if (units.subList(0, route.units).stream().anyMatch(chosen::isSameAs)) {
        continue;
      }
      Attempt attempt = new Attempt(chosen, route.engine, options.withMethod(route.method), meter);
      try {
        EngineResult answer = judge.apply(attempt.solve(problem, budget));
        reduced = attempt.reduced();
        if (first != null) {
          notes.add("solved again " + route.description + ", because " + first.getMessage());
        }
        return answer;
      } catch (SolveException e) {
        if (e.isRefusal() && route.units == 0 && route.engine == engines.get(0)) {
          throw e;
        }
        first = first == null ? e : first;
      } finally {
        presolveSeconds += attempt.presolveSeconds();
      }
    }
    throw SolveException.defeat(first);
  }

  /** A verdict without a solution needs a proof, or with integers and sets a second opinion. */
  private EngineResult confirmed(Problem problem, EngineResult answer) {
    Status status = answer.status();
    if (status != Status.INFEASIBLE && status != Status.UNBOUNDED) {
      return answer;
    }
    double seconds = meter.seconds();
    if (proofs.computeIfAbsent(status, claim -> prove(problem, claim)).isPresent()) {
      return answer;
    }
    boolean hasShortProof =
        status == Status.INFEASIBLE ? problem.isLinearProgram() : problem.sets().isEmpty();
    if (hasShortProof && budget.isSpent()) {
      return answer.with(Status.LIMIT, null);
    }
    if (hasShortProof || isDisputed(problem, status, seconds)) {
      throw new SolveException("the verdict \"" + status.label() + "\" could not be confirmed");
    }
    return answer;
  }

  private Optional<Verdict> prove(Problem problem, Status claim) {
    Solution point =
        claim == Status.UNBOUNDED ? optimum(Feasibility.of(problem)).orElse(null) : null;
    if (claim == Status.UNBOUNDED && point == null) {
      return Optional.empty();
    }
    // With integers, a relaxation that has no proof is the rule, and no sign of bad units.
    boolean triesOnce = claim == Status.INFEASIBLE && !problem.isLinearProgram();
    for (Function<Problem, Units> choice : triesOnce ? UNITS.subList(0, 1) : UNITS) {
      Units units = choice.apply(problem);
      ProofSearch search = new ProofSearch(units.scale(problem), this::optimum, budget);
      Optional<Verdict> proof =
          point == null
              ? search.infeasible()
              : search.unbounded(units.inverse().restore(point.values()));
      if (proof.isPresent() || budget.isSpent()) {
        return proof.map(new ChangeOfUnits(units)::restore);
      }
    }
    return Optional.empty();
  }

  /** Whether any other route soon finds a checked solution that the verdict rules out. */
  private boolean isDisputed(Problem problem, Status verdict, double seconds) {
    Budget time = budget.limitedTo(Math.max(Attempt.CONFIRMING_SECONDS, seconds));
    boolean isInfeasible = verdict == Status.INFEASIBLE;
    Problem question = isInfeasible ? Feasibility.of(problem) : problem;
    Method other = options.method() == Method.NONE ? Method.FULL : Method.NONE;
    SolveOptions second = SolveOptions.defaults().withMethod(other);
    try {
      Status status =
          new Attempt(Units.thorough(question), Engine.of(EngineChoice.BUILTIN), second, silence())
              .solve(question, time)
              .status();
      return isInfeasible ? status.hasSolution() : status == Status.OPTIMAL;
    } catch (SolveException noOpinion) {
      return false;
    }
  }

  /** The optimum of a problem that should have one. */
  private Optional<Solution> optimum(Problem question) {
    SolveOptions plain = SolveOptions.defaults().withCancellation(budget::isSpent);
    try {
      EngineResult answer =
          new SolveRun(plain, Engine.of(EngineChoice.AUTO))
              .firstAccepted(question, SolveRun::solved);
      return Optional.ofNullable(answer.status() == Status.OPTIMAL ? answer.solution() : null);
    } catch (SolveException unsolved) {
      return Optional.empty();
    }
  }

  private static EngineResult solved(EngineResult answer) {
    if (answer.status() == Status.INFEASIBLE || answer.status() == Status.UNBOUNDED) {
      throw new SolveException("no optimum was found");
    }
    return answer;
  }

  private static ProgressMeter silence() {
    return new ProgressMeter(progress -> {});
  }
}
