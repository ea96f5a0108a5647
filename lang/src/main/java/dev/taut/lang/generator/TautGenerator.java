package dev.taut.lang.generator;

import dev.taut.lang.data.SolutionCsv;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.findings.Findings;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.validation.Compilation;
import dev.taut.lang.validation.CompileOptions;
import dev.taut.lang.validation.Product;
import dev.taut.lang.validation.Settings;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.presolve.ConstantColumn;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.jspecify.annotations.Nullable;

/** Writes what {@code taut.properties} asks for. The same model gives the same bytes. */
public final class TautGenerator extends AbstractGenerator {
  private static final Path SOURCE_ROOT = Path.of("src", "main", "taut");

  @Override
  public void doGenerate(
      Resource resource, IFileSystemAccess2 access, @Nullable IGeneratorContext context) {
    TautResource model = (TautResource) resource;
    Path folder =
        Path.of(access.getURI("any").toFileString())
            .toAbsolutePath()
            .normalize()
            .resolveSibling("");
    try {
      generate(model, folder);
    } catch (IOException fault) {
      throw new BuildFailure(FileFaults.writing(folder, fault).toString());
    } catch (InputException | SolveException fault) {
      throw new BuildFailure(
          Failures.describe(fault, Place.wholeFile(model.source().path().toString())).toString());
    }
  }

  private static void generate(TautResource model, Path folder) throws IOException {
    Path file = model.source().path().toAbsolutePath().normalize();
    OutputList outputs = new OutputList(folder, file);
    Set<Product> products = Settings.nearestTo(file).products();
    Path base = folder.resolve(withinSources(file)).resolveSibling(Source.stem(file));
    StringBuilder printed = new StringBuilder();
    Compilation compilation =
        new Compilation(
            model,
            CompileOptions.toRun(
                List.of(),
                CompileOptions.DEFAULT_SEED,
                base.resolveSibling(""),
                new Console(printed::append, printed::append)));
    // The validator has failed the build on any error, so only a model without data has no matrix.
    Problem problem =
        products.isEmpty() ? null : compilation.instance().map(Instance::problem).orElse(null);
    if (problem == null) {
      return;
    }
    if (products.contains(Product.MPS)) {
      ProblemFiles.write(problem, outputs.claim(Path.of(base + ".mps")));
    }
    if (products.contains(Product.LP)) {
      ProblemFiles.write(problem, outputs.claim(Path.of(base + ".lp")));
    }
    if (products.contains(Product.REDUCED)) {
      Presolved presolved = Presolver.run(problem, Method.FULL, Budget.UNLIMITED);
      ProblemFiles.write(
          ConstantColumn.replaceConstant(presolved.reduced()),
          outputs.claim(Path.of(base + ".reduced.mps")));
      OutputFile.writeText(
          outputs.claim(Path.of(base + ".reduced.txt")),
          String.join("\n", presolved.report().lines()) + "\n");
    }
    if (products.contains(Product.SOLUTION)) {
      Solution solution = solve(compilation, problem);
      OutputFile.write(
          outputs.claim(Path.of(base + ".solution.csv")),
          stream -> SolutionCsv.write(problem, solution, stream));
    }
    if (!printed.isEmpty()) {
      OutputFile.writeText(outputs.claim(Path.of(base + ".printed.txt")), printed);
    }
    for (Path written : compilation.files().outputs()) {
      outputs.claim(written);
    }
    compilation.files().commit();
  }

  private static Solution solve(Compilation compilation, Problem problem) {
    SolveResult result = Solver.solve(problem, SolveOptions.defaults());
    Solution solution = result.solution().orElse(null);
    List<Finding> errors =
        solution == null
            ? compilation.diagnose(Budget.UNLIMITED.limitedTo(Findings.DEFAULT_SECONDS))
            : compilation.finish(solution);
    if (solution == null || !errors.isEmpty()) {
      throw new BuildFailure(
          errors.isEmpty()
              ? compilation.resource().source().path() + ": the model has no optimum"
              : errors.stream().map(Finding::toString).collect(Collectors.joining("\n")));
    }
    return solution;
  }

  /** The model's path below {@code src/main/taut}, or else its name. */
  private static Path withinSources(Path file) {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (folder.endsWith(SOURCE_ROOT)) {
        return folder.relativize(file);
      }
    }
    return file.getFileName();
  }

  /** Maven prints the message, and a stack would tell the user nothing. */
  private static final class BuildFailure extends RuntimeException {
    BuildFailure(String message) {
      super(message, null, false, false);
    }
  }
}
