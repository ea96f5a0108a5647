package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How a solve ended, in terms of the original problem. */
public final class SolveResult {
  private final EngineResult answer;
  private final OptionalDouble objective;
  private final @Nullable Verdict proof;
  private final @Nullable OptimalBasis basis;
  private final Effort effort;

  /** What went into an answer. */
  record Effort(Size reduced, double presolveSeconds, double solveSeconds, List<String> notes) {}

  SolveResult(
      Problem problem,
      EngineResult answer,
      @Nullable Verdict proof,
      @Nullable OptimalBasis basis,
      Effort effort) {
    this.basis = basis;
    Solution solution = answer.solution();
    this.answer = answer;
    this.proof = proof;
    this.effort = effort;
    this.objective =
        solution == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(problem.objectiveValue(solution.values()));
  }

  public Status status() {
    return answer.status();
  }

  /** Present if the status has one. It has passed the check against the original problem. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(answer.solution());
  }

  /** Present at an LP's optimum, if {@link SolveOptions#withRanges} asked for them. */
  public Optional<Ranging> ranges() {
    return basis().map(Ranging::new);
  }

  /** The basis of the solution. It is present where the ranges are. */
  @Internal
  public Optional<OptimalBasis> basis() {
    return Optional.ofNullable(basis);
  }

  /** For a caller that asked for ranges, has an LP's optimum, and cannot do without its basis. */
  @Internal
  public OptimalBasis requireBasis() {
    return basis().orElseThrow(() -> new SolveException(Bases.NONE_FOUND));
  }

  /** The checked conflict or ray. Every LP without an optimum has one. */
  @Internal
  public Optional<Verdict> proof() {
    return Optional.ofNullable(proof);
  }

  /** The objective at the solution, with its constant. */
  public OptionalDouble objective() {
    return objective;
  }

  /** The limit of the objective that branch and bound has proved, if it ran. */
  public OptionalDouble bound() {
    return Progress.ifFinite(answer.bound());
  }

  /** The distance between the objective and the bound, relative to the former. */
  public OptionalDouble gap() {
    return Progress.gap(objective, bound());
  }

  /** The size of the problem that presolve left. */
  public Size reduced() {
    return effort.reduced();
  }

  /** The engine that gave the answer; empty if presolve alone did. */
  public Optional<EngineChoice> engine() {
    return Optional.ofNullable(answer.engine());
  }

  /** Simplex iterations. */
  public long iterations() {
    return answer.iterations();
  }

  /** Nodes of branch and bound. */
  public long nodes() {
    return answer.nodes();
  }

  public double presolveSeconds() {
    return effort.presolveSeconds();
  }

  /** All the time after presolve: the engine, postsolve and the check. */
  public double solveSeconds() {
    return effort.solveSeconds();
  }

  /** What the user should know about how it went, such as a second attempt. Mostly empty. */
  public List<String> notes() {
    return effort.notes();
  }
}
