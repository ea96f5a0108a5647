package dev.taut.lang.validation;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Product;
import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.explain.Findings;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.jspecify.annotations.Nullable;

/**
 * All that a build does with one model. The validator does it, so that the build's own settings
 * decide what an error means, and leaves it on the resource for the generator.
 */
public final class ModelBuild extends AdapterImpl {
  private final List<Finding> findings = new ArrayList<>();
  private final StringBuilder printed = new StringBuilder();
  private final @Nullable BuiltModel built;
  private @Nullable Solution solution;
  private @Nullable ModelFiles files;

  ModelBuild(TautResource resource, Budget budget) {
    ParsedModel parsed = new ParsedModel(resource, Fence.NONE);
    Set<Product> products = parsed.settings().products();
    Console console =
        products.isEmpty() ? Console.SILENT : new Console(printed::append, printed::append);
    Compilation compilation =
        parsed.compile(
            CompileOptions.toRun(
                    List.of(), CompileOptions.DEFAULT_SEED, resource.source().beside(""), console)
                .withoutNeedForData()
                .withDatabaseUse(products.isEmpty() ? Databases.Use.READING : Databases.Use.FULL));
    findings.addAll(compilation.findings());
    built = compilation.built().orElse(null);
    if (built == null) {
      return;
    }
    files = built.files();
    findings.addAll(
        parsed.settings().isDeep()
            ? built.analyse(Depth.DEEP, budget.limitedTo(Findings.DEFAULT_SECONDS))
            : built.analyse(Depth.QUICK, budget));
    if ((products.contains(Product.SOLUTION) || products.contains(Product.RESULTS))
        && !hasNoOptimum()) {
      solve(built, budget, console);
    }
  }

  /** Takes what the validator left, or else does the work now. */
  public static ModelBuild takeFrom(TautResource resource) {
    return detach(resource).orElseGet(() -> new ModelBuild(resource, Budget.UNLIMITED));
  }

  void leaveOn(TautResource resource) {
    Optional<ModelBuild> unused = detach(resource);
    if (built != null && !built.settings().products().isEmpty()) {
      resource.eAdapters().add(this);
    }
  }

  private static Optional<ModelBuild> detach(TautResource resource) {
    Optional<ModelBuild> left =
        resource.eAdapters().stream()
            .filter(ModelBuild.class::isInstance)
            .map(ModelBuild.class::cast)
            .findAny();
    left.ifPresent(resource.eAdapters()::remove);
    return left;
  }

  List<Finding> findings() {
    return findings;
  }

  public Optional<BuiltModel> built() {
    return Optional.ofNullable(built);
  }

  /** Present if the settings ask for one, and the run went well to its end. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  public String printed() {
    return printed.toString();
  }

  /** What the model's statements write. Empty after an error in them. */
  public Optional<ModelFiles> files() {
    return Optional.ofNullable(files);
  }

  private void solve(BuiltModel model, Budget budget, Console console) {
    Place file = Place.wholeFile(model.file().toString());
    try {
      ModelRun run = model.solve(SolveOptions.defaults().withCancellation(budget::isSpent));
      Conclusion end = run.conclude(console);
      findings.addAll(end.findings());
      if (run.lacksOptimum() && !hasNoOptimum()) {
        Code code = run.result().status() == Status.INFEASIBLE ? Code.INFEASIBLE : Code.UNBOUNDED;
        findings.addAll(
            model.settings().applyTo(List.of(Finding.of(code, file, "the model has no optimum"))));
      }
      files = end.errors().isEmpty() ? end.files() : null;
      solution = end.errors().isEmpty() ? run.solution().orElse(null) : null;
    } catch (SolveException fault) {
      findings.add(Failures.describe(fault, file));
    }
  }

  private boolean hasNoOptimum() {
    return findings.stream()
        .anyMatch(finding -> finding.code() == Code.INFEASIBLE || finding.code() == Code.UNBOUNDED);
  }
}
