package dev.taut.api;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.instantiate.Families;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.trace.Sensitivity;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model with its data, built into a matrix. Any number of threads may use it at once. */
public final class CompiledModel {
  private final Compilation compilation;
  private final Instance instance;
  private final BuiltModel built;
  private final Map<String, Map<List<Object>, Integer>> indexes = new HashMap<>();

  CompiledModel(Compilation compilation, Instance instance) {
    this(compilation, instance, compilation.built().orElseThrow());
  }

  private CompiledModel(Compilation compilation, Instance instance, BuiltModel built) {
    this.compilation = compilation;
    this.instance = instance;
    this.built = built;
  }

  /** The matrix as the model gives it. Any helpers follow the declared rows and columns. */
  public Problem problem() {
    return built.problem();
  }

  /** The same model without integrality and SOS sets. */
  public CompiledModel relaxation() {
    return new CompiledModel(compilation, instance, built.relaxation());
  }

  /**
   * The matrix with binaries in place of every SOS set.
   *
   * @throws ModelException if a variable lacks the bound that this needs
   */
  public Problem problemWithoutSets() {
    try {
      return built.withoutSets();
    } catch (ModelError error) {
      throw new ModelException(error.findings());
    }
  }

  /** What {@code taut check} reports. */
  public List<Finding> findings() {
    return findings(Depth.QUICK, Budget.UNLIMITED);
  }

  /** What {@code taut check --deep} reports within the time. */
  public List<Finding> deepFindings(Duration time) {
    return findings(Depth.DEEP, Budget.UNLIMITED.limitedTo((double) time.toMillis() / 1000));
  }

  /** Presolves the matrix, for another solver. */
  public ReducedProblem reduce(Method method) {
    return new ReducedProblem(Presolver.run(problem(), method, Budget.UNLIMITED));
  }

  /** Solves with the default options. */
  public ModelSolution solve() {
    return solve(SolveOptions.defaults());
  }

  /**
   * Solves the matrix. The model's statements after {@code solve} run when {@link ModelSolution} is
   * asked for their results.
   *
   * @throws SolveException if the chosen engine cannot take the problem
   */
  public ModelSolution solve(SolveOptions options) {
    return new ModelSolution(this, built.solve(options));
  }

  private synchronized List<Finding> findings(Depth depth, Budget budget) {
    return Stream.concat(compilation.findings().stream(), built.analyse(depth, budget).stream())
        .toList();
  }

  synchronized Conclusion conclude(ModelRun run, Console console) {
    return run.conclude(console);
  }

  synchronized Sensitivity sensitivity(ModelRun run) {
    return run.sensitivity()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "there are no slopes; the status is " + run.result().status()));
  }

  synchronized Declaration declaration(String name) {
    Declaration found =
        asArgument(() -> compilation.data().named(name, Declaration.class, Place.wholeFile("")));
    if (!(found instanceof VariableDeclaration || found instanceof ConstraintDeclaration)) {
      throw new IllegalArgumentException("`" + name + "` is neither a variable nor a constraint");
    }
    return found;
  }

  /** The columns of a variable or the rows of a constraint, by their subscripts. */
  synchronized Map<List<Object>, Integer> index(Declaration declaration) {
    return indexes.computeIfAbsent(
        declaration.getName(),
        name -> {
          Families families =
              declaration instanceof VariableDeclaration ? instance.columns() : instance.rows();
          Map<List<Object>, Integer> index = new LinkedHashMap<>();
          families.all().stream()
              .filter(family -> family.declaration().equals(declaration))
              .flatMapToInt(family -> IntStream.range(family.first(), family.end()))
              .forEach(member -> index.put(families.subscripts(member), member));
          return index;
        });
  }

  /** A member's column or row; empty for a member of a variable that nothing uses. */
  synchronized OptionalInt find(Declaration declaration, Object[] subscripts) {
    List<Object> key =
        Arrays.stream(subscripts)
            .map(
                symbol ->
                    symbol instanceof Number number
                        ? (Object) (number.doubleValue() + 0.0)
                        : symbol)
            .toList();
    Integer found = index(declaration).get(key);
    if (found != null) {
      return OptionalInt.of(found);
    }
    return asArgument(
        () -> {
          compilation.requireMember(
              declaration,
              new JavaData(compilation.data())
                  .symbols(
                      declaration.getName(),
                      key,
                      compilation.parsed().types().subscripts(declaration)));
          return OptionalInt.empty();
        });
  }

  private static <T> T asArgument(Supplier<T> lookUp) {
    try {
      return lookUp.get();
    } catch (ModelError error) {
      throw new IllegalArgumentException(error.getMessage(), error);
    }
  }
}
