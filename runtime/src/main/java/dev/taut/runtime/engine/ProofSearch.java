package dev.taut.runtime.engine;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.quick.QuickAnalysis;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for a proof that a problem has no optimum. What it returns has passed the checker. */
final class ProofSearch {
  private final Problem problem;
  private final Function<Problem, Optional<Solution>> solver;
  private final Budget budget;

  /** The solver gives the checked optimum of a problem, if it finds one. */
  ProofSearch(Problem problem, Function<Problem, Optional<Solution>> solver, Budget budget) {
    this.problem = problem;
    this.solver = solver;
    this.budget = budget;
  }

  /** A contradiction from propagation, or a Farkas proof on the relaxation. */
  Optional<Verdict> infeasible() {
    return refuted(QuickAnalysis.contradiction(problem, budget))
        .or(() -> problem.rows() < Simplex.LARGE ? bySimplex() : Optional.empty())
        .or(this::byLeastViolation);
  }

  /** An improving ray from a feasible point. */
  Optional<Verdict> unbounded(double[] point) {
    return solver
        .apply(Questions.bestDirection(problem))
        .flatMap(direction -> along(point, direction.values()))
        .or(
            () -> {
              Simplex simplex = new Simplex(problem);
              return simplex.solve(budget) == LpStatus.UNBOUNDED
                  ? along(point, simplex.unboundedRay())
                  : Optional.empty();
            });
  }

  private Optional<Verdict> bySimplex() {
    Simplex simplex = new Simplex(Feasibility.of(problem));
    return simplex.solve(budget) == LpStatus.INFEASIBLE
        ? farkas(simplex.farkasRay())
        : Optional.empty();
  }

  private Optional<Verdict> byLeastViolation() {
    return solver
        .apply(Questions.leastViolation(problem))
        .flatMap(nearest -> farkas(Objects.requireNonNull(nearest.duals())));
  }

  /** Takes multipliers that are positive for lower sides. */
  private Optional<Verdict> farkas(double[] multipliers) {
    Certificates certificates = new Certificates(problem);
    Certificates.Weights weights =
        new Certificates.Weights(
            IntStream.range(0, multipliers.length).toArray(),
            Arrays.stream(multipliers).map(y -> -y).toArray());
    return refuted(certificates.refute(weights, certificates::stated));
  }

  private Optional<Verdict> refuted(@Nullable Fact contradiction) {
    if (contradiction == null) {
      return Optional.empty();
    }
    Refutation refutation = new Refutation.Contradiction(contradiction);
    return verified(
        new Verdict.Infeasible(
            new Support(problem).add(refutation).asConflict(), refutation, false));
  }

  private Optional<Verdict> along(double[] point, double[] ray) {
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(0);
    double[] clean =
        Arrays.stream(ray).map(d -> Math.abs(d) > Tolerances.ROUNDING * largest ? d : 0).toArray();
    return verified(new Verdict.Unbounded(point, clean))
        .or(() -> verified(new Verdict.Unbounded(point, ray)));
  }

  private Optional<Verdict> verified(Verdict verdict) {
    return ProofChecker.verified(problem, List.of(verdict)).stream().findFirst();
  }
}
