package dev.taut.lang.compile;

import dev.taut.lang.data.Fence;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.explain.BadScaling;
import dev.taut.lang.explain.Findings;
import dev.taut.lang.explain.Origins;
import dev.taut.lang.instantiate.Instance;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A matrix that is ready to be analysed or solved, from a model or from an MPS or LP file. */
public final class BuiltModel {
  private final Path file;
  private final Formulation formulation;
  private final Origins origins;
  private final Settings settings;
  private final ModelFiles files;
  private final List<Finding> findings;
  private final @Nullable Compilation compilation;

  BuiltModel(Compilation compilation, Instance instance) {
    ParsedModel parsed = compilation.parsed();
    this.compilation = compilation;
    file = parsed.path();
    formulation = instance.formulation();
    origins = Origins.ofModel(instance, parsed.resource().model(), file);
    settings = parsed.settings();
    files = compilation.files();
    findings = compilation.findings();
  }

  private BuiltModel(Path matrix) {
    List<Finding> notes = new ArrayList<>();
    compilation = null;
    file = matrix;
    formulation = ProblemFiles.formulate(matrix, note -> notes.add(Finding.of(matrix, note)));
    origins = Origins.ofMatrix(formulation, matrix);
    settings = Settings.nearestTo(matrix);
    files = new ModelFiles(matrix, Path.of(""), Map.of(), Fence.NONE);
    findings =
        Stream.concat(settings.applyTo(notes).stream(), settings.findings().stream()).toList();
  }

  /** Reads an MPS or LP file. A fault in it is an {@link InputException}. */
  public static BuiltModel ofMatrix(Path file) {
    return new BuiltModel(file);
  }

  public Path file() {
    return file;
  }

  /** The matrix that is solved, with any helpers. */
  public Problem problem() {
    return formulation.problem();
  }

  public Formulation formulation() {
    return formulation;
  }

  public Origins origins() {
    return origins;
  }

  public Settings settings() {
    return settings;
  }

  /** Empty for a matrix file. */
  public Optional<Compilation> compilation() {
    return Optional.ofNullable(compilation);
  }

  /** What was read, and what the statements before {@code solve} have to write. */
  public ModelFiles files() {
    return files.copy();
  }

  /** The findings on the text and the data. */
  public List<Finding> findings() {
    return findings;
  }

  /** The analysis's findings, as the user wants them shown. */
  public List<Finding> analyse(Depth depth, Budget budget) {
    List<Finding> found = new ArrayList<>(Findings.analyse(origins, depth, budget));
    found.addAll(scaling());
    return configured(found);
  }

  /** The finding on units, if the coefficients call for one. */
  public List<Finding> scaling() {
    return configured(BadScaling.in(origins).stream().toList());
  }

  /** Presolves and solves. Throws a {@link SolveException} if the engine cannot. */
  public ModelRun solve(SolveOptions options) {
    return new ModelRun(this, options);
  }

  List<Finding> configured(List<Finding> found) {
    return compilation == null ? settings.applyTo(found) : compilation.parsed().configured(found);
  }
}
