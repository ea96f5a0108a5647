package dev.taut.lang.compile;

import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.explain.Agreement;
import dev.taut.lang.explain.AlwaysFindings;
import dev.taut.lang.explain.BadScaling;
import dev.taut.lang.explain.DataFindings;
import dev.taut.lang.explain.Findings;
import dev.taut.lang.explain.Origins;
import dev.taut.lang.explain.Scope;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.instantiate.Instance;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.SetsAsBinaries;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.format.MatrixFile;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.format.ReadingNote;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.forms.MissingBound;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
    origins =
        Origins.ofModel(
            instance,
            parsed.resource().model(),
            file,
            compilation.trail(),
            compilation.data().overridden());
    settings = parsed.settings();
    files = compilation.files();
    findings = compilation.findings();
  }

  private BuiltModel(Path matrix, Function<Consumer<ReadingNote>, MatrixFile> reader) {
    List<Finding> notes = new ArrayList<>();
    compilation = null;
    file = matrix;
    MatrixFile read = reader.apply(note -> notes.add(Finding.of(matrix, note)));
    formulation = read.formulation();
    origins = Origins.ofMatrix(read, matrix);
    settings = Settings.nearestTo(matrix);
    files =
        new ModelFiles(
            matrix,
            Path.of(""),
            Map.of(),
            Fence.NONE,
            new Databases(Databases.Use.READING, Map.of()));
    findings =
        Stream.concat(settings.applyTo(notes).stream(), settings.findings().stream()).toList();
  }

  private BuiltModel(BuiltModel other, Formulation variant) {
    compilation = other.compilation;
    file = other.file;
    formulation = variant;
    origins = other.origins.of(variant);
    settings = other.settings;
    files = other.files;
    findings = other.findings;
  }

  /** Reads an MPS or LP file. A fault in it is an {@link InputException}. */
  public static BuiltModel ofMatrix(Path file) {
    return new BuiltModel(file, notes -> ProblemFiles.formulate(file, notes));
  }

  /** The same, with a reader for a format that the file's name does not tell. */
  public static BuiltModel ofMatrix(
      Path file, Function<Consumer<ReadingNote>, Formulation> reader) {
    return new BuiltModel(file, reader.andThen(MatrixFile::withoutLines));
  }

  /** This model with a variant of its matrix, which has the same declared rows and columns. */
  public BuiltModel with(Formulation variant) {
    return new BuiltModel(this, variant);
  }

  /** This model without integrality and sets. */
  public BuiltModel relaxation() {
    return with(formulation.relaxation());
  }

  public Path file() {
    return file;
  }

  /** The matrix that is solved, with any helpers. */
  public Problem problem() {
    return formulation.problem();
  }

  /** The matrix with binaries in place of every set. A missing bound is a {@link ModelError}. */
  public Problem withoutSets() {
    SetsAsBinaries binaries;
    try {
      binaries = new SetsAsBinaries(formulation.withoutSets().problem());
    } catch (MissingBound fault) {
      throw new ModelError(
          Code.EVALUATION_ERROR,
          origins.placeOfConstruct(fault.construct()),
          String.valueOf(fault.getMessage()));
    }
    Optional<String> obstacle = binaries.obstacle();
    if (obstacle.isPresent()) {
      throw new ModelError(
          Code.EVALUATION_ERROR,
          Place.wholeFile(file.toString()),
          "binaries cannot state the sets, because " + obstacle.get());
    }
    return binaries.named();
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

  /** The analysis's findings as the user wants them shown: errors, then roots by their rank. */
  public List<Finding> analyse(Depth depth, Budget budget) {
    return analyse(depth, budget, null);
  }

  /**
   * With an agreement, only those that the data sets before this one had too. The findings on the
   * text and the data are then among them.
   */
  public List<Finding> analyse(Depth depth, Budget budget, @Nullable Agreement agreement) {
    List<Finding> others = new ArrayList<>(agreement == null ? List.of() : findings);
    BadScaling.in(origins).ifPresent(others::add);
    if (compilation != null) {
      others.addAll(new DataFindings(compilation.trail()).oddValues());
    }
    Scope scope =
        new Scope(
            compilation == null ? AlwaysFindings.NONE : compilation.always(),
            (code, place) -> !configured(List.of(Finding.of(code, place, ""))).isEmpty(),
            agreement);
    return configured(Findings.analyse(origins, depth, budget, scope, others)).stream()
        .sorted(
            Comparator.comparing(Finding::isToldByRoots)
                .thenComparing(finding -> finding.code().defaultSeverity())
                .thenComparingInt(Finding::rank))
        .toList();
  }

  /** The finding on units, if the coefficients call for one. */
  public List<Finding> scaling() {
    return configured(BadScaling.in(origins).stream().toList());
  }

  /** Presolves and solves. Throws a {@link SolveException} if the engine cannot. */
  public ModelRun solve(SolveOptions options) {
    boolean needsBasis = compilation != null && compilation.parsed().readsStatus();
    return new ModelRun(this, needsBasis ? options.withRanges(true) : options);
  }

  /** Runs the statements after {@code solve} on an answer, which may be another solver's. */
  public Conclusion conclude(Answer answer, Console console) {
    ModelFiles written = files();
    List<Finding> errors =
        compilation == null ? List.of() : compilation.finish(answer, written, console);
    return new Conclusion(List.of(), errors, written);
  }

  List<Finding> configured(List<Finding> found) {
    List<Finding> brief = found.stream().map(Finding::shortened).toList();
    return compilation == null
        ? settings.applyTo(
            brief.stream().sorted(Comparator.comparingInt(each -> each.place().line())).toList())
        : compilation.parsed().configured(brief);
  }
}
