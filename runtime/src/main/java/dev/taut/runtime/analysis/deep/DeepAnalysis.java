package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.local.LocalTests;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Settles what the quick analysis left open, by linear programs over the relaxation. */
public final class DeepAnalysis {
  /** Whether integers and sets leave any point is a hard question, so it gets only a glance. */
  private static final long GLANCE_NODES = 1000;

  private static final double GLANCE_SHARE = 0.2;

  /** The verdicts are unchecked, and include the known ones that still stand. */
  public record Result(List<Verdict> verdicts, BitSet undecidedRows, boolean complete) {}

  private final Problem problem;
  private final Budget budget;
  private final Certificates certificates;
  private final List<Verdict> verdicts;
  private final BitSet deleted = new BitSet();
  private final BitSet needed = new BitSet();
  private final BitSet fixed = new BitSet();
  private final List<Region> regions = new ArrayList<>();

  /** A feasible point, if the problem is too large to have regions from the start. */
  private double @Nullable [] largeStart;

  private DeepAnalysis(Problem problem, List<Verdict> known, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.certificates = new Certificates(problem);
    this.verdicts = new ArrayList<>(known);
    for (Verdict verdict : known) {
      if (verdict instanceof RedundantRow redundant) {
        deleted.set(redundant.row());
      } else if (verdict instanceof FixedColumn column) {
        fixed.set(column.column());
      } else if (verdict instanceof DeadMember member) {
        fixed.set(member.column());
      }
    }
  }

  public static Result run(Problem problem, List<Verdict> known, Budget budget) {
    return run(problem, known, Simplex.LARGE, budget);
  }

  /** From {@code large} rows on, small LPs go first. */
  static Result run(Problem problem, List<Verdict> known, int large, Budget budget) {
    return new DeepAnalysis(problem, known, budget).analyse(large);
  }

  private Result analyse(int large) {
    Optimality optimality = new Optimality(problem);
    Set<LpStatus> endings =
        problem.rows() - deleted.cardinality() < large
            ? startBySimplex(optimality)
            : startBySolver(optimality);
    Optional<Verdict> cause = Optional.empty();
    if (!endings.stream().allMatch(LpStatus.OPTIMAL::equals) && !budget.isSpent()) {
      cause = Diagnosis.search(problem, GLANCE_NODES, budget);
    } else if (!problem.isLinearProgram()) {
      cause = Diagnosis.glance(problem, GLANCE_NODES, GLANCE_SHARE * budget.secondsLeft(), budget);
    }
    if (cause.orElse(null) instanceof Infeasible conflict) {
      return new Result(List.of(conflict), new BitSet(), true);
    }
    cause.ifPresent(verdicts::add);
    if (largeStart != null) {
      probeLocally(largeStart);
    }
    regions.forEach(this::classifyRows);
    regions.forEach(this::findFixedColumns);
    boolean optimised = endings.equals(Set.of(LpStatus.OPTIMAL));
    if (optimised && IntStream.range(0, problem.columns()).anyMatch(c -> problem.cost(c) != 0)) {
      // With integers or sets, a row that shapes the relaxation may not shape the feasible set.
      BitSet shaping = problem.isLinearProgram() ? needed : new BitSet();
      verdicts.addAll(optimality.verdicts(shaping, fixed, new Certificates(problem)));
    }
    verdicts.removeIf(this::isSuperseded);
    if (largeStart == null) {
      settleStrengths();
    }
    BitSet undecided = new BitSet();
    undecided.set(0, problem.rows());
    undecided.andNot(deleted);
    undecided.andNot(needed);
    return new Result(verdicts, undecided, !budget.isSpent());
  }

  private Set<LpStatus> startBySimplex(Optimality optimality) {
    Set<LpStatus> endings = new HashSet<>();
    for (Part part : Part.components(problem, deleted)) {
      Region region = new Region(problem, part, budget);
      LpStatus status = region.findPoint();
      if (status == LpStatus.OPTIMAL) {
        regions.add(region);
        status = region.maximise(Subject.OBJECTIVE, 0, -problem.sense().sign());
        region.observe(status);
      }
      if (status == LpStatus.OPTIMAL) {
        optimality.adopt(region);
      }
      endings.add(status);
    }
    return endings;
  }

  /** A large problem is solved much faster with presolve. */
  private Set<LpStatus> startBySolver(Optimality optimality) {
    Solution optimum =
        Solver.attempt(problem.relaxation(), budget)
            .filter(result -> result.status() == Status.OPTIMAL)
            .flatMap(SolveResult::solution)
            .orElse(null);
    if (optimum == null) {
      return Set.of(LpStatus.FAILED);
    }
    optimality.adopt(optimum);
    largeStart = optimum.values();
    return Set.of(LpStatus.OPTIMAL);
  }

  /** Small LPs settle nearly everything. Regions are made only around what they leave open. */
  private void probeLocally(double[] point) {
    LocalTests local = new LocalTests(problem, point, deleted, certificates, budget);
    BitSet settled = (BitSet) fixed.clone();
    IntStream.range(0, problem.columns())
        .filter(column -> problem.columnLower(column) == problem.columnUpper(column))
        .forEach(settled::set);
    local.classifyColumns(settled, found -> addFixed(found.column(), found.lower(), found.upper()));
    local.classifyRows(needed, verdicts::add);
    verdicts.replaceAll(
        verdict ->
            verdict instanceof RedundantRow row
                    && row.strength() == Strength.UNKNOWN
                    && problem.isLinearProgram()
                    && local.isTight(row.row())
                ? new RedundantRow(row.row(), row.sides(), Strength.WEAK)
                : verdict);
    if (budget.isSpent()) {
      return;
    }
    Problem lean = Remainder.withoutZeros(problem, needed, settled, certificates);
    for (Part part : new Remainder(lean, deleted, needed, settled).parts()) {
      Region region = new Region(lean, part, budget);
      region.startAt(point, needed, settled);
      regions.add(region);
    }
  }

  private void classifyRows(Region region) {
    for (RedundantRow found : Classifier.HYBRID.classify(region, certificates, budget)) {
      deleted.set(found.row());
      boolean sure = found.strength() == Strength.STRONG || problem.isLinearProgram();
      verdicts.add(sure ? found : new RedundantRow(found.row(), found.sides(), Strength.UNKNOWN));
    }
    region.needed.stream().forEach(row -> needed.set(region.part.rows()[row]));
  }

  /** A quick proof that reaches the side leaves open whether any feasible point does. */
  private void settleStrengths() {
    Region[] regionOf = new Region[problem.columns()];
    regions.forEach(r -> Arrays.stream(r.part.columns()).forEach(column -> regionOf[column] = r));
    SparseMatrix matrix = problem.byRow();
    for (int k = 0; k < verdicts.size() && problem.isLinearProgram() && !budget.isSpent(); k++) {
      if (verdicts.get(k) instanceof RedundantRow row && row.strength() == Strength.UNKNOWN) {
        Region region = regionOf[matrix.index(matrix.start(row.row()))];
        if (region != null) {
          verdicts.set(k, new RedundantRow(row.row(), row.sides(), strength(region, row)));
        }
      }
    }
  }

  private Strength strength(Region region, RedundantRow verdict) {
    for (Fact proved : verdict.sides()) {
      double side = proved.sign() * Fact.side(problem, verdict.row(), proved.sign()).value();
      if (!Region.differ(proved.sign() * region.activity(verdict.row()), side)) {
        return Strength.WEAK;
      }
      if (region.maximise(Subject.ROW, verdict.row(), proved.sign()) != LpStatus.OPTIMAL) {
        return Strength.UNKNOWN;
      }
      if (!Region.differ(region.maximum(), side)) {
        return Strength.WEAK;
      }
    }
    return Strength.STRONG;
  }

  private boolean isSuperseded(Verdict verdict) {
    return (verdict instanceof TighterBound tighter && fixed.get(tighter.bound().index()))
        || (verdict instanceof LooseCoefficient loose && deleted.get(loose.row()));
  }

  /** Implied equalities: a column that no vertex so far has moved is pushed both ways. */
  private void findFixedColumns(Region region) {
    int[] columns = region.part.columns();
    if (region.varying.cardinality() == columns.length) {
      return;
    }
    region.pushOffBounds(local -> !fixed.get(columns[local]));
    for (int local = 0; local < columns.length && !budget.isSpent(); local++) {
      int column = columns[local];
      boolean open = problem.columnLower(column) < problem.columnUpper(column);
      if (open && !fixed.get(column) && !region.varying.get(local)) {
        double value = region.firstValue(local);
        value = Math.abs(value - Math.rint(value)) < Tolerances.ROUNDING ? Math.rint(value) : value;
        Fact upper = proveBound(region, local, Fact.UPPER, value);
        Fact lower = upper == null ? null : proveBound(region, local, Fact.LOWER, value);
        if (lower != null && upper != null) {
          addFixed(column, lower, upper);
        }
      }
    }
  }

  private @Nullable Fact proveBound(Region region, int local, int sign, double value) {
    int column = region.part.columns()[local];
    Fact declared = Fact.bound(problem, column, sign);
    if (declared.value() == value) {
      return declared;
    }
    LpStatus status = region.maximise(Subject.COLUMN, column, sign);
    region.observe(status);
    return status != LpStatus.OPTIMAL || region.varying.get(local)
        ? null
        : certificates.prove(region.duals(), Subject.COLUMN, column, sign, value);
  }

  private void addFixed(int column, Fact lower, Fact upper) {
    int before = verdicts.size();
    fixed.set(column);
    for (int index = 0; index < problem.sets().size() && upper.value() == 0; index++) {
      SosSet set = problem.sets().get(index);
      if (set.columns().anyMatch(member -> member == column)) {
        verdicts.add(new DeadMember(index, column, lower, upper));
      }
    }
    if (verdicts.size() == before) {
      verdicts.add(new FixedColumn(column, upper.value(), lower, upper));
    }
  }
}
