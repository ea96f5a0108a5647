package dev.taut.runtime.engine.highs;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** One HiGHS instance, for one thread. It ignores a problem's sets. */
public final class Highs implements AutoCloseable {
  /** On any setting, HiGHS drops entries of this size and less. */
  public static final double LEAST_ENTRY = 1e-12;

  private static final double LEAST_ENTRY_BY_DEFAULT = 1e-9;
  private static final int ERROR = -1;
  private static final int ROW_WISE = 2;
  private static final int FEASIBLE_POINT = 2;
  private static final int SIMPLEX_INTERRUPT = 1;
  private static final int IPM_INTERRUPT = 2;
  private static final int MIP_INTERRUPT = 6;

  private final NativeLibrary library = HighsLibrary.get();
  private final Pointer handle = library.getFunction("Highs_create").invokePointer(new Object[0]);

  /** How a run ended. */
  public enum Ending {
    OPTIMAL,
    INFEASIBLE,
    INFEASIBLE_OR_UNBOUNDED,
    UNBOUNDED,
    STOPPED,
    FAILED
  }

  /** Hears from a running solve. Its methods must not throw. */
  public interface Watcher {
    boolean shouldStop();

    void searched(long nodes, double best, double bound);
  }

  /** The C type of HiGHS's callback. JNA needs it public. */
  public interface NativeCallback extends Callback {
    void invoke(int kind, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  public Highs() {
    call("Highs_setBoolOptionValue", "output_flag", 0);
    // HiGHS would keep a pool of workers for every thread that ever called it.
    call("Highs_setIntOptionValue", "threads", 1);
  }

  /** Runs HiGHS's presolve alone on the loaded problem, and gives the size that is left. */
  public Size presolve() {
    if (call("Highs_presolve") == ERROR) {
      throw new IllegalStateException("HiGHS cannot presolve the problem");
    }
    return new Size(
        call("Highs_getPresolvedNumRow"),
        call("Highs_getPresolvedNumCol"),
        call("Highs_getPresolvedNumNz"));
  }

  /** Loads an MPS or LP file with HiGHS's own reader, and tells whether it could. */
  public boolean read(Path file) {
    return call("Highs_readModel", file.toString()) != ERROR;
  }

  /** Runs to the end, or to the {@code time_limit} option. */
  public Ending run() {
    runSilently();
    return ending();
  }

  /** The objective at the solution, with its constant. */
  public double objective() {
    return library.getFunction("Highs_getObjectiveValue").invokeDouble(new Object[] {handle});
  }

  public void set(String option, double value) {
    call("Highs_setDoubleOptionValue", option, value);
  }

  public void set(String option, String value) {
    call("Highs_setStringOptionValue", option, value);
  }

  /** Hands the problem over, and tells whether HiGHS takes its numbers unchanged. */
  public boolean load(Problem problem) {
    int rows = problem.rows();
    int columns = problem.columns();
    SparseMatrix matrix = problem.byRow();
    int nonzeros = matrix.nonzeros();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < nonzeros; k++) {
      least = Math.min(least, Math.abs(matrix.value(k)));
    }
    if (least <= LEAST_ENTRY_BY_DEFAULT) {
      set("small_matrix_value", LEAST_ENTRY);
    }
    // By default, HiGHS reads 1e20 as infinite, and refuses an entry of 1e15.
    for (String limit : new String[] {"infinite_bound", "infinite_cost", "large_matrix_value"}) {
      set(limit, Double.MAX_VALUE);
    }
    return least > LEAST_ENTRY
        && ERROR
            != call(
                "Highs_passMip",
                columns,
                rows,
                nonzeros,
                ROW_WISE,
                problem.sense().sign(),
                problem.objectiveConstant(),
                doubles(columns, problem::cost),
                doubles(columns, column -> bound(problem, column, Side.LOWER)),
                doubles(columns, column -> bound(problem, column, Side.UPPER)),
                doubles(rows, problem::rowLower),
                doubles(rows, problem::rowUpper),
                integers(rows, matrix::start),
                integers(nonzeros, matrix::index),
                doubles(nonzeros, matrix::value),
                integers(columns, column -> problem.isInteger(column) ? 1 : 0));
  }

  /** HiGHS can miss the optimum where an integer column has a fractional bound. */
  private static double bound(Problem problem, int column, Side side) {
    double bound = side == Side.LOWER ? problem.columnLower(column) : problem.columnUpper(column);
    return problem.isInteger(column)
        ? Inexact.roundInwards(bound, side, Tolerances.INTEGRALITY)
        : bound;
  }

  /** Offers values for the first columns as a start. HiGHS fills in the others if it can. */
  public void suggest(double[] values) {
    call("Highs_setSparseSolution", values.length, integers(values.length, k -> k), values);
  }

  public Ending run(Watcher watcher) {
    NativeCallback callback =
        (kind, message, out, in, user) -> {
          if (kind == MIP_INTERRUPT) {
            watcher.searched(
                item(out, "mip_node_count").getLong(0),
                item(out, "mip_primal_bound").getDouble(0),
                item(out, "mip_dual_bound").getDouble(0));
          }
          in.setInt(0, watcher.shouldStop() ? 1 : 0);
        };
    call("Highs_setCallback", callback, handle);
    for (int kind : new int[] {SIMPLEX_INTERRUPT, IPM_INTERRUPT, MIP_INTERRUPT}) {
      call("Highs_startCallback", kind);
    }
    try {
      runSilently();
    } finally {
      Reference.reachabilityFence(callback);
    }
    return ending();
  }

  private void runSilently() {
    SilentStdout.begin();
    try {
      call("Highs_run");
    } finally {
      SilentStdout.end();
    }
  }

  private Ending ending() {
    return switch (call("Highs_getModelStatus")) {
      case 7 -> Ending.OPTIMAL;
      case 8 -> Ending.INFEASIBLE;
      case 9 -> Ending.INFEASIBLE_OR_UNBOUNDED;
      case 10 -> Ending.UNBOUNDED;
      case 13, 17 -> Ending.STOPPED;
      default -> Ending.FAILED;
    };
  }

  public boolean hasFeasiblePoint() {
    return count("primal_solution_status") == FEASIBLE_POINT;
  }

  public Solution solution(boolean withPrices) {
    int rows = call("Highs_getNumRow");
    int columns = call("Highs_getNumCol");
    double[] values = new double[columns];
    double[] reducedCosts = new double[columns];
    double[] duals = new double[rows + 1];
    call("Highs_getSolution", values, reducedCosts, new double[rows + 1], duals);
    return withPrices
        ? new Solution(values, Arrays.copyOf(duals, rows), reducedCosts)
        : Solution.of(values);
  }

  public long iterations() {
    return Stream.of("simplex", "ipm", "crossover")
        .mapToLong(method -> Math.max(0, count(method + "_iteration_count")))
        .sum();
  }

  public long nodes() {
    long[] value = new long[1];
    call("Highs_getInt64InfoValue", "mip_node_count", value);
    return Math.max(0, value[0]);
  }

  /** The best bound that branch and bound has proved. */
  public double bound() {
    double[] value = new double[1];
    call("Highs_getDoubleInfoValue", "mip_dual_bound", value);
    return value[0];
  }

  @Override
  public void close() {
    library.getFunction("Highs_destroy").invokeVoid(new Object[] {handle});
  }

  private int count(String name) {
    int[] value = new int[1];
    call("Highs_getIntInfoValue", name, value);
    return value[0];
  }

  private Pointer item(Pointer callbackData, String name) {
    return library
        .getFunction("Highs_getCallbackDataOutItem")
        .invokePointer(new Object[] {callbackData, name});
  }

  private int call(String function, Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = handle;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return library.getFunction(function).invokeInt(all);
  }

  // One spare element, since an empty array need not reach C as a valid pointer.
  private static double[] doubles(int count, IntToDoubleFunction element) {
    double[] array = new double[count + 1];
    for (int k = 0; k < count; k++) {
      array[k] = element.applyAsDouble(k);
    }
    return array;
  }

  private static int[] integers(int count, IntUnaryOperator element) {
    int[] array = new int[count + 1];
    for (int k = 0; k < count; k++) {
      array[k] = element.applyAsInt(k);
    }
    return array;
  }
}
