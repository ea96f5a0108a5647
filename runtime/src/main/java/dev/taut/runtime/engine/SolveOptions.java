package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.simplex.VariableState;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The immutable settings of a solve. Each {@code with} method returns a changed copy. */
public final class SolveOptions {
  private static final double DEFAULT_GAP = 1e-4;

  private final Method method;
  private final EngineChoice engine;
  private final double timeLimit;
  private final double gap;
  private final NodeTests nodeTests;
  private final VertexWish vertex;
  private final Hooks hooks;
  private final @Nullable Program program;

  /** Whether an LP needs a basis, and the one to start from, if any. */
  private record VertexWish(
      boolean isWanted, List<VariableState> start, @Nullable WarmStart warm) {}

  private record Hooks(Consumer<Progress> listener, BooleanSupplier cancelled) {}

  private SolveOptions(
      Method method,
      EngineChoice engine,
      double timeLimit,
      double gap,
      NodeTests nodeTests,
      VertexWish vertex,
      Hooks hooks,
      @Nullable Program program) {
    this.method = Objects.requireNonNull(method);
    this.engine = Objects.requireNonNull(engine);
    this.timeLimit = timeLimit;
    this.gap = gap;
    this.nodeTests = nodeTests;
    this.vertex = vertex;
    this.hooks = hooks;
    this.program = program;
  }

  /** Full presolve, the automatic engine, no time limit, and a gap of 0.0001. */
  public static SolveOptions defaults() {
    Hooks none = new Hooks(progress -> {}, () -> false);
    return new SolveOptions(
        Method.FULL,
        EngineChoice.AUTO,
        Double.POSITIVE_INFINITY,
        DEFAULT_GAP,
        NodeTests.PAYING_ROWS_AND_OBJECTIVE,
        new VertexWish(false, List.of(), null),
        none,
        null);
  }

  public SolveOptions withMethod(Method other) {
    return new SolveOptions(other, engine, timeLimit, gap, nodeTests, vertex, hooks, program);
  }

  public SolveOptions withEngine(EngineChoice other) {
    return new SolveOptions(method, other, timeLimit, gap, nodeTests, vertex, hooks, program);
  }

  /**
   * Has an installed program solve what presolve leaves, in place of any engine. The command is
   * {@code cbc}, {@code scip} or {@code highs}, perhaps with a path and options, or else has the
   * places {@code {problem}} and {@code {solution}} for two file names. No shell reads it.
   */
  public SolveOptions withSolver(List<String> command) {
    return new SolveOptions(
        method, engine, timeLimit, gap, nodeTests, vertex, hooks, Program.of(command));
  }

  /** Stops after so many seconds, with the best solution so far. */
  public SolveOptions withTimeLimit(double seconds) {
    requireNotNegative("time limit", seconds);
    return new SolveOptions(method, engine, seconds, gap, nodeTests, vertex, hooks, program);
  }

  /** Calls a solution optimal once none can be better by more than this share of its objective. */
  public SolveOptions withGap(double relative) {
    requireNotNegative("gap", relative);
    return new SolveOptions(method, engine, timeLimit, relative, nodeTests, vertex, hooks, program);
  }

  /** Whether the built-in branch and bound presolves every node. It does by default. */
  public SolveOptions withNodePresolve(boolean enabled) {
    return withNodeTests(enabled ? NodeTests.PAYING_ROWS_AND_OBJECTIVE : NodeTests.NONE);
  }

  @Internal
  public SolveOptions withNodeTests(NodeTests tests) {
    return new SolveOptions(method, engine, timeLimit, gap, tests, vertex, hooks, program);
  }

  /** Whether an LP's optimum comes with {@link SolveResult#ranges}. It is then a vertex. */
  public SolveOptions withRanges(boolean enabled) {
    VertexWish wish = new VertexWish(enabled, vertex.start(), vertex.warm());
    return new SolveOptions(method, engine, timeLimit, gap, nodeTests, wish, hooks, program);
  }

  /** Solves an LP from this basis, without presolve, if that leads to an optimum. */
  @Internal
  public SolveOptions withStart(List<VariableState> basis) {
    VertexWish wish = new VertexWish(vertex.isWanted(), List.copyOf(basis), vertex.warm());
    return new SolveOptions(method, engine, timeLimit, gap, nodeTests, wish, hooks, program);
  }

  /** Shares a basis with other solves, after presolve, where the built-in engine may be used. */
  @Internal
  public SolveOptions withWarmStart(@Nullable WarmStart shared) {
    VertexWish wish = new VertexWish(vertex.isWanted(), vertex.start(), shared);
    return new SolveOptions(method, engine, timeLimit, gap, nodeTests, wish, hooks, program);
  }

  /** Tells the listener how a long solve is going, a few times a second, on the solving thread. */
  public SolveOptions withProgress(Consumer<Progress> listener) {
    Hooks changed = new Hooks(Objects.requireNonNull(listener), hooks.cancelled());
    return new SolveOptions(method, engine, timeLimit, gap, nodeTests, vertex, changed, program);
  }

  /** Stops as at a time limit once the condition holds. It is asked often, so keep it cheap. */
  public SolveOptions withCancellation(BooleanSupplier cancelled) {
    Hooks changed = new Hooks(hooks.listener(), Objects.requireNonNull(cancelled));
    return new SolveOptions(method, engine, timeLimit, gap, nodeTests, vertex, changed, program);
  }

  public Method method() {
    return method;
  }

  public EngineChoice engine() {
    return engine;
  }

  /** In seconds; infinite where there is none. */
  public double timeLimit() {
    return timeLimit;
  }

  public double gap() {
    return gap;
  }

  public boolean nodePresolve() {
    return nodeTests != NodeTests.NONE;
  }

  NodeTests nodeTests() {
    return method == Method.EXHAUSTIVE && nodePresolve() ? NodeTests.ROWS : nodeTests;
  }

  public boolean ranges() {
    return vertex.isWanted();
  }

  List<VariableState> start() {
    return vertex.start();
  }

  @Internal
  public boolean usesWarmStart() {
    return warmStart() != null;
  }

  @Nullable WarmStart warmStart() {
    boolean mayBeBuiltin = engine == EngineChoice.AUTO || engine == EngineChoice.BUILTIN;
    return mayBeBuiltin && program == null ? vertex.warm() : null;
  }

  @Nullable Program program() {
    return program;
  }

  Consumer<Progress> listener() {
    return hooks.listener();
  }

  /** Whether the caller has asked to stop. */
  @Internal
  public BooleanSupplier cancelled() {
    return hooks.cancelled();
  }

  private static void requireNotNegative(String what, double value) {
    if (!(value >= 0)) {
      throw new IllegalArgumentException("the " + what + " must be 0 or more, not " + value);
    }
  }
}
