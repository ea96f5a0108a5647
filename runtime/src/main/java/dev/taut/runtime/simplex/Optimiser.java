package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;

/** Runs the dual and the primal method in turn, until a basis is optimal without any shift. */
final class Optimiser {
  private static final int MAX_ROUNDS = 24;

  /** From this round on, rounding errors are taken to outweigh the tolerances. */
  private static final int LENIENT_ROUND = 12;

  private static final double TIGHTEST_TOLERANCE = 1e-10;

  final Vertex vertex;
  final DualSimplex dual;
  final PrimalSimplex primal;
  private final Allowance allowance;

  Optimiser(Vertex vertex, Allowance allowance) {
    this.vertex = vertex;
    this.allowance = allowance;
    dual = new DualSimplex(vertex, allowance);
    primal = new PrimalSimplex(vertex, allowance);
  }

  /**
   * Solves from the present basis.
   *
   * @param cold whether no earlier solve has led to this basis
   * @param newCosts whether the costs changed since then
   */
  LpStatus run(double cutoff, boolean cold, boolean newCosts) {
    if (cold) {
      Crash.improve(vertex);
    }
    LpStatus status = alternate(cutoff, cold, newCosts);
    if (status == LpStatus.FAILED) {
      vertex.removeShifts();
      vertex.distrustFactors();
      vertex.resetBasis();
      status = alternate(cutoff, true, true);
    }
    vertex.pricesStale |= status != LpStatus.OPTIMAL;
    vertex.removeShifts();
    return status;
  }

  private LpStatus alternate(double cutoff, boolean cold, boolean newCosts) {
    vertex.primalTolerance = Tolerances.SIMPLEX_FEASIBILITY;
    vertex.dualTolerance = Tolerances.SIMPLEX_OPTIMALITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      long before = allowance.iterations;
      LpStatus status = round == 0 ? begin(cutoff, cold, newCosts) : carryOn(cutoff);
      if (status != LpStatus.OPTIMAL) {
        return status;
      }
      boolean moved = allowance.iterations > before;
      vertex.pricesStale |= moved;
      vertex.removeShifts();
      vertex.factorsStale |= round > 1;
      vertex.refresh();
      if (moved) {
        vertex.refineValues();
      }
      if (round >= LENIENT_ROUND) {
        vertex.primalTolerance = Math.min(Tolerances.FEASIBILITY, 10 * vertex.primalTolerance);
        vertex.dualTolerance = Math.min(Tolerances.OPTIMALITY, 10 * vertex.dualTolerance);
      } else {
        tightenWhereScalingHidesErrors();
      }
      if (vertex.isPrimalFeasible() && vertex.isDualFeasible()) {
        return LpStatus.OPTIMAL;
      }
    }
    return LpStatus.FAILED;
  }

  private LpStatus begin(double cutoff, boolean cold, boolean newCosts) {
    if (vertex.factorsStale) {
      vertex.factorise();
    }
    if (vertex.pricesStale) {
      vertex.computePrices();
    }
    boolean needsPhaseOne = needsPhaseOne();
    if (needsPhaseOne || (newCosts && !cold)) {
      vertex.refresh();
      if (!cold && vertex.isPrimalFeasible()) {
        return primal.run();
      }
    }
    if (cold) {
      dual.perturbCosts();
    }
    if (needsPhaseOne && cold && dual.runPhaseOne() == LpStatus.STOPPED) {
      return LpStatus.STOPPED;
    }
    return dual.run(cutoff);
  }

  private LpStatus carryOn(double cutoff) {
    if (vertex.isPrimalFeasible()) {
      return primal.run();
    }
    LpStatus status = dual.run(cutoff);
    boolean tightened = vertex.primalTolerance < Tolerances.SIMPLEX_FEASIBILITY;
    if (status == LpStatus.INFEASIBLE && tightened && missesOnlyByNoise()) {
      vertex.primalTolerance = Tolerances.SIMPLEX_FEASIBILITY;
      return LpStatus.OPTIMAL;
    }
    return status;
  }

  /** Whether the row that proved infeasibility is met within the tolerance in the user's units. */
  private boolean missesOnlyByNoise() {
    for (int variable : vertex.basic) {
      if (userInfeasibility(variable) > Tolerances.SIMPLEX_FEASIBILITY) {
        return false;
      }
    }
    return true;
  }

  private boolean needsPhaseOne() {
    for (int variable = 0; variable < vertex.variables; variable++) {
      if (vertex.isAttractedWithoutBound(variable)) {
        return true;
      }
    }
    return false;
  }

  /** An error within the tolerance here may be a large one in the user's units. */
  private void tightenWhereScalingHidesErrors() {
    for (int variable : vertex.basic) {
      if (userInfeasibility(variable) > 2 * Tolerances.SIMPLEX_FEASIBILITY) {
        vertex.primalTolerance = tighter(vertex.primalTolerance, vertex.infeasibility(variable));
      }
    }
    for (int variable = 0; variable < vertex.variables; variable++) {
      double gain = vertex.attraction(variable);
      if (gain > 2 * Tolerances.SIMPLEX_OPTIMALITY * Math.abs(vertex.lp.units[variable])) {
        vertex.dualTolerance = tighter(vertex.dualTolerance, gain);
      }
    }
  }

  private double userInfeasibility(int variable) {
    double unit = Math.abs(vertex.lp.units[variable]);
    return vertex.infeasibility(variable) * unit / (1 + Math.abs(vertex.values[variable]) * unit);
  }

  private static double tighter(double tolerance, double error) {
    return error > tolerance ? tolerance : Math.max(TIGHTEST_TOLERANCE, error / 10);
  }
}
