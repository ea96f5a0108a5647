package dev.taut.runtime.analysis.check;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Optimum;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Verifies verdicts against a problem. All arithmetic is exact; a step may miss by {@link
 * Tolerances#PROOF} times its largest term, and a contradiction must exceed that.
 */
public final class ProofChecker {
  /** The rows that prove an optimum, and what that proof charges for a unit of each column. */
  private record Behind(BitSet rows, double[] prices) {}

  private final Problem problem;
  private final Sum sum;
  private final int[] rowTurns;
  private final int[] setTurns;
  private final Steps.Givens givens = new ProblemGivens();
  private final IdentityHashMap<Optimum, Optional<Behind>> optima = new IdentityHashMap<>();

  public ProofChecker(Problem problem) {
    this.problem = problem;
    this.sum = new Sum(problem);
    this.rowTurns = new int[problem.rows()];
    this.setTurns = new int[problem.sets().size()];
    Arrays.fill(rowTurns, Steps.KEPT);
    Arrays.fill(setTurns, Steps.KEPT);
  }

  /** The verdicts that hold. Redundant rows and sets count as deleted in the order of the list. */
  public static List<Verdict> verified(Problem problem, List<Verdict> verdicts) {
    ProofChecker checker = new ProofChecker(problem);
    for (int turn = verdicts.size() - 1; turn >= 0; turn--) {
      if (verdicts.get(turn) instanceof RedundantRow redundant) {
        checker.rowTurns[redundant.row()] = turn;
      } else if (verdicts.get(turn) instanceof RedundantSet redundant) {
        checker.setTurns[redundant.set()] = turn;
      }
    }
    Steps steps = checker.steps();
    return verdicts.stream().filter(verdict -> checker.holds(verdict, steps)).toList();
  }

  /** Whether the fact follows from the whole problem. */
  public boolean holds(Fact fact) {
    return steps().turnOf(fact) != Steps.INVALID;
  }

  /** Whether the step's premises, taken on trust, contradict each other. */
  public boolean contradicts(Inference step) {
    sum.load(step);
    sum.minimise(step.sets());
    return sum.isImpossible();
  }

  public boolean isFeasible(double[] point) {
    return new Points(problem).isFeasible(point);
  }

  private boolean holds(Verdict verdict, Steps steps) {
    if (verdict instanceof RedundantRow redundant) {
      return impliesSide(redundant, Fact.LOWER, steps) && impliesSide(redundant, Fact.UPPER, steps);
    } else if (verdict instanceof FixedColumn fixed) {
      return fixes(fixed.column(), fixed.value(), fixed.lower(), fixed.upper(), steps);
    } else if (verdict instanceof DeadMember dead) {
      return fixes(dead.column(), 0, dead.lower(), dead.upper(), steps);
    } else if (verdict instanceof TighterBound tighter) {
      return steps.turnOf(tighter.bound()) != Steps.INVALID;
    } else if (verdict instanceof RedundantSet redundant) {
      return impliesSet(redundant, steps);
    } else if (verdict instanceof LooseCoefficient loose) {
      return steps.turnOf(loose.reason()) != Steps.INVALID && meansTheSame(loose);
    } else if (verdict instanceof NonbindingRow nonbinding) {
      return behind(nonbinding.optimum()).filter(b -> !b.rows.get(nonbinding.row())).isPresent();
    } else if (verdict instanceof ExtraneousColumn extraneous) {
      int column = extraneous.bound().index();
      double least = extraneous.penalty() - Tolerances.OPTIMALITY * (1 + extraneous.penalty());
      return behind(extraneous.optimum()).filter(b -> b.prices[column] >= least).isPresent()
          && isGiven(extraneous.bound())
          && extraneous.optimum().point()[column] == extraneous.bound().value();
    } else if (verdict instanceof Infeasible infeasible) {
      return infeasible.conflict().limits().stream().allMatch(this::isGiven)
          && new Refutations(problem, sum, infeasible.conflict()).holds(infeasible.refutation());
    }
    Unbounded unbounded = (Unbounded) verdict;
    return new Points(problem).isImprovingRay(unbounded.point(), unbounded.ray());
  }

  private Steps steps() {
    return new Steps(problem, givens, sum);
  }

  private boolean impliesSide(RedundantRow verdict, int sign, Steps steps) {
    int row = verdict.row();
    double side = limit(Subject.ROW, row, sign);
    for (Fact fact : verdict.sides()) {
      if (states(fact, Subject.ROW, row, sign, side) && steps.turnOf(fact) > rowTurns[row]) {
        return true;
      }
    }
    return Double.isInfinite(side);
  }

  private static boolean fixes(int column, double value, Fact lower, Fact upper, Steps steps) {
    return states(lower, Subject.COLUMN, column, Fact.LOWER, value)
        && states(upper, Subject.COLUMN, column, Fact.UPPER, value)
        && steps.turnOf(lower) != Steps.INVALID
        && steps.turnOf(upper) != Steps.INVALID;
  }

  private static boolean states(Fact fact, Subject subject, int index, int sign, double value) {
    return fact.subject() == subject
        && fact.index() == index
        && fact.sign() == sign
        && sign * fact.value() <= sign * value;
  }

  private boolean impliesSet(RedundantSet verdict, Steps steps) {
    if (steps.turnOf(verdict.reason()) <= setTurns[verdict.set()]) {
      return false;
    }
    sum.load(verdict.reason());
    sum.minimise(new int[0]);
    return sum.impliesSet(problem.sets().get(verdict.set()));
  }

  /**
   * At one value of the binary the two rows agree; at the other, the new one is tighter but idle.
   */
  private boolean meansTheSame(LooseCoefficient loose) {
    int column = loose.column();
    int sign = Double.isFinite(problem.rowUpper(loose.row())) ? Fact.UPPER : Fact.LOWER;
    double side = limit(Subject.ROW, loose.row(), sign);
    SparseMatrix matrix = problem.byRow();
    double old =
        IntStream.range(matrix.start(loose.row()), matrix.end(loose.row()))
            .filter(k -> matrix.index(k) == column)
            .mapToDouble(matrix::value)
            .sum();
    int idle = sign * old < 0 ? 1 : 0;
    Exact moved = Exact.of(loose.side()).plus(-side);
    Exact shift = Exact.of(loose.coefficient()).plus(-old).times(1 - idle).minus(moved);
    sum.load(loose.reason());
    sum.add(Fact.given(Subject.ROW, loose.row(), sign, loose.side()), -1);
    sum.addTerm(column, old, sign);
    sum.addConstant(Exact.of(loose.coefficient()).times(-sign * idle));
    sum.minimise(loose.reason().sets());
    return problem.isInteger(column)
        && problem.columnLower(column) >= 0
        && problem.columnUpper(column) <= 1
        && Double.isInfinite(limit(Subject.ROW, loose.row(), -sign))
        && Math.abs(loose.coefficient()) < Math.abs(old)
        && shift.size() <= Tolerances.PROOF * Math.abs(loose.coefficient())
        && sum.isNeverSlack(Math.abs(loose.side()) + Math.abs(loose.coefficient()));
  }

  /** Empty if the point is no optimum. */
  private Optional<Behind> behind(Optimum optimum) {
    return optima.computeIfAbsent(optimum, this::checkOptimum);
  }

  private Optional<Behind> checkOptimum(Optimum optimum) {
    Fact bound = optimum.bound();
    Inference step = bound.inference();
    Points points = new Points(problem);
    if (step == null
        || !states(bound, Subject.OBJECTIVE, 0, -problem.sense().sign(), bound.value())
        || !IntStream.range(0, step.premises()).allMatch(k -> isGiven(step.premise(k)))
        || !holds(bound)
        || !points.isFeasible(optimum.point())
        || !points.reaches(optimum.point(), bound.value())) {
      return Optional.empty();
    }
    BitSet rows = new BitSet();
    step.summed().stream()
        .filter(f -> f.subject() == Subject.ROW)
        .forEach(f -> rows.set(f.index()));
    double[] prices = new double[problem.columns()];
    sum.load(step);
    sum.add(bound, -1);
    Arrays.setAll(prices, sum::sizeOfCoefficient);
    return Optional.of(new Behind(rows, prices));
  }

  private boolean isGiven(Fact fact) {
    boolean isLimit = fact.subject() == Subject.ROW || fact.subject() == Subject.COLUMN;
    return isLimit
        && fact.inference() == null
        && fact.value() == limit(fact.subject(), fact.index(), fact.sign());
  }

  private double limit(Subject subject, int index, int sign) {
    if (subject == Subject.ROW) {
      return sign > 0 ? problem.rowUpper(index) : problem.rowLower(index);
    }
    return sign > 0 ? problem.columnUpper(index) : problem.columnLower(index);
  }

  private final class ProblemGivens implements Steps.Givens {
    @Override
    public int turnOf(Fact given) {
      if (!isGiven(given)) {
        return Steps.INVALID;
      }
      return given.subject() == Subject.ROW ? rowTurns[given.index()] : Steps.KEPT;
    }

    @Override
    public int turnOfSet(int set) {
      return setTurns[set];
    }

    @Override
    public boolean isInteger(int column) {
      return problem.isInteger(column);
    }
  }
}
