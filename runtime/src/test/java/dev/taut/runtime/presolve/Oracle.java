package dev.taut.runtime.presolve;

import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Status;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a small problem by plain branching over HiGHS's simplex, with no presolve at all. */
final class Oracle implements AutoCloseable {
  private static final int MOST_NODES = 300;
  private static final double TOLERANCE = 1e-7;

  /** The status is {@link Status#LIMIT} where the oracle cannot tell. */
  record Answer(Status status, double objective, @Nullable Solution solution) {
    static Answer without(Status status) {
      return new Answer(status, Double.NaN, null);
    }
  }

  private final Highs highs = new Highs();
  private int nodes;

  Oracle() {
    highs.set("presolve", "off");
    highs.set("primal_feasibility_tolerance", 1e-9);
    highs.set("dual_feasibility_tolerance", 1e-9);
  }

  Answer solve(Problem problem) {
    nodes = 0;
    double[] lower =
        IntStream.range(0, problem.columns()).mapToDouble(problem::columnLower).toArray();
    double[] upper =
        IntStream.range(0, problem.columns()).mapToDouble(problem::columnUpper).toArray();
    return search(problem, lower, upper, 0);
  }

  /** Tries each window of each set in turn, and then branches on the integers. */
  private Answer search(Problem problem, double[] lower, double[] upper, int set) {
    if (set == problem.sets().size()) {
      Answer answer = branch(problem, lower, upper);
      if (answer.status != Status.UNBOUNDED) {
        return answer;
      }
      Objective none = new Objective("none", problem.sense(), new double[lower.length], 0);
      Answer feasible = branch(problem.withObjective(none), lower, upper);
      return feasible.status == Status.OPTIMAL ? answer : feasible;
    }
    SosSet members = problem.sets().get(set);
    Answer best = Answer.without(Status.INFEASIBLE);
    for (int first = 0; first <= Math.max(0, members.size() - members.type()); first++) {
      double[] newLower = lower.clone();
      double[] newUpper = upper.clone();
      for (int k = 0; k < members.size(); k++) {
        if (k < first || k >= first + members.type()) {
          newLower[members.column(k)] = Math.max(0, lower[members.column(k)]);
          newUpper[members.column(k)] = Math.min(0, upper[members.column(k)]);
        }
      }
      best = better(problem, best, search(problem, newLower, newUpper, set + 1));
    }
    return best;
  }

  private Answer branch(Problem problem, double[] lower, double[] upper) {
    Answer relaxed =
        ++nodes > MOST_NODES ? Answer.without(Status.LIMIT) : relax(problem, lower, upper);
    for (int column = 0; relaxed.solution != null && column < lower.length; column++) {
      double value = relaxed.solution.values()[column];
      if (problem.isInteger(column) && Math.abs(value - Math.rint(value)) > TOLERANCE) {
        double[] raised = lower.clone();
        double[] lowered = upper.clone();
        raised[column] = Math.ceil(value);
        lowered[column] = Math.floor(value);
        return better(problem, branch(problem, lower, lowered), branch(problem, raised, upper));
      }
    }
    return relaxed;
  }

  private Answer relax(Problem problem, double[] lower, double[] upper) {
    ProblemBuilder builder = Problem.builder().objective("z", problem.sense(), 0);
    for (int column = 0; column < lower.length; column++) {
      if (lower[column] > upper[column]) {
        return Answer.without(Status.INFEASIBLE);
      }
      builder.addColumn("x" + column, lower[column], upper[column], problem.cost(column));
    }
    // HiGHS does not look at the rows of a problem without columns.
    builder.addColumn("spare", 0, 0, 0);
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      int[] at = IntStream.range(matrix.start(row), matrix.end(row)).toArray();
      builder.addRow(
          "r" + row,
          problem.rowLower(row),
          problem.rowUpper(row),
          Arrays.stream(at).map(matrix::index).toArray(),
          Arrays.stream(at).mapToDouble(matrix::value).toArray());
    }
    highs.load(builder.build());
    return switch (highs.run()) {
      case OPTIMAL -> optimum(problem, highs.solution(true));
      case INFEASIBLE -> Answer.without(Status.INFEASIBLE);
      case UNBOUNDED -> Answer.without(Status.UNBOUNDED);
      default -> Answer.without(Status.LIMIT);
    };
  }

  private static Answer optimum(Problem problem, Solution padded) {
    double[] values = Arrays.copyOf(padded.values(), problem.columns());
    double[] reducedCosts = Arrays.copyOf(padded.reducedCosts(), problem.columns());
    return new Answer(
        Status.OPTIMAL,
        problem.objectiveValue(values),
        new Solution(values, padded.duals(), reducedCosts));
  }

  private static Answer better(Problem problem, Answer one, Answer other) {
    for (Status decisive : List.of(Status.UNBOUNDED, Status.LIMIT)) {
      if (one.status == decisive || other.status == decisive) {
        return Answer.without(decisive);
      }
    }
    boolean otherWins = problem.sense().sign() * (other.objective - one.objective) < 0;
    return one.status == Status.INFEASIBLE || otherWins ? other : one;
  }

  @Override
  public void close() {
    highs.close();
  }
}
