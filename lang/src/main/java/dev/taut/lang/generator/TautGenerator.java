package dev.taut.lang.generator;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Product;
import dev.taut.lang.compile.ResultTables;
import dev.taut.lang.compile.Settings;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.table.Grid;
import dev.taut.lang.table.ResultFiles;
import dev.taut.lang.table.SolutionCsv;
import dev.taut.lang.validation.ModelBuild;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.presolve.ConstantColumn;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.eclipse.xtext.util.RuntimeIOException;
import org.jspecify.annotations.Nullable;

/** Writes what {@code taut.properties} asks for. The same model gives the same bytes. */
public final class TautGenerator extends AbstractGenerator {
  private static final Path SOURCE_ROOT = Path.of("src", "main", "taut");

  @Override
  public void doGenerate(
      Resource resource, IFileSystemAccess2 access, @Nullable IGeneratorContext context) {
    TautResource model = (TautResource) resource;
    Path file = model.source().path().toAbsolutePath().normalize();
    try {
      OutputList outputs = new OutputList(access, file);
      if (!Settings.nearestTo(file).products().isEmpty()) {
        generate(
            ModelBuild.takeFrom(model),
            withinSources(file).resolveSibling(Source.stem(file)),
            outputs);
      }
    } catch (IOException | RuntimeIOException fault) {
      throw new BuildFailure(file + ": cannot write what it generates: " + fault.getMessage());
    } catch (InputException fault) {
      throw new BuildFailure(Finding.of(fault).toString());
    }
  }

  /** What is missing here, the validator has reported. */
  private static void generate(ModelBuild build, Path base, OutputList outputs) throws IOException {
    BuiltModel model = build.built().orElse(null);
    if (model == null) {
      return;
    }
    Problem problem = model.problem();
    Set<Product> products = model.settings().products();
    if (products.contains(Product.MPS)) {
      write(problem, Path.of(base + ".mps"), outputs);
    }
    if (products.contains(Product.LP)) {
      write(problem, Path.of(base + ".lp"), outputs);
    }
    if (products.contains(Product.REDUCED)) {
      Presolved presolved = Presolver.run(problem, Method.FULL, Budget.UNLIMITED);
      write(
          ConstantColumn.replaceConstant(presolved.reduced()),
          Path.of(base + ".reduced.mps"),
          outputs);
      outputs.writeText(
          Path.of(base + ".reduced.txt"), String.join("\n", presolved.report().lines()) + "\n");
    }
    Solution solution = build.solution().orElse(null);
    if (solution != null && products.contains(Product.RESULTS)) {
      for (Grid table : ResultFiles.asFiles(ResultTables.of(model, solution))) {
        outputs.write(
            Path.of(base + ".results", table.name()),
            stream -> ResultFiles.writeCsv(table, stream));
      }
    }
    if (solution != null && products.contains(Product.SOLUTION)) {
      outputs.write(
          Path.of(base + ".solution.csv"),
          stream -> SolutionCsv.write(model.formulation(), solution, stream));
    }
    if (!build.printed().isEmpty()) {
      outputs.writeText(Path.of(base + ".printed.txt"), build.printed());
    }
    ModelFiles files = build.files().orElse(null);
    if (files != null) {
      for (Map.Entry<Path, byte[]> written : files.takeRelativeOutputs().entrySet()) {
        Path output = base.resolveSibling(written.getKey());
        files.requireFree(outputs.locate(output));
        outputs.write(output, stream -> stream.write(written.getValue()));
      }
      files.commit();
    }
  }

  private static void write(Problem problem, Path output, OutputList outputs) throws IOException {
    outputs.write(output, ProblemFiles.contents(problem, output));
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
