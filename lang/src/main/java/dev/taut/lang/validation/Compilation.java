package dev.taut.lang.validation;

import dev.taut.lang.data.DataReader;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Guard;
import dev.taut.lang.findings.Findings;
import dev.taut.lang.findings.Origins;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.instantiate.Interpreter;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.typing.Types;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One model on its way from text to findings, in stages that run when they are first asked for: the
 * checks of the text, then the data and the statements before {@code solve}. Not thread-safe.
 */
public final class Compilation {
  private final TautResource resource;
  private final CompileOptions options;
  private final Types types;
  private final Directives directives;
  private final Settings settings;
  private final ModelFiles files;
  private final ModelData data;
  private final List<Finding> findings = new ArrayList<>();
  private boolean hasReadData;
  private boolean hasRun;
  private boolean hasDataFile;
  private @Nullable Interpreter interpreter;
  private @Nullable Instance instance;

  /** Checks the text. */
  public Compilation(TautResource resource, CompileOptions options) {
    this.resource = resource;
    this.options = options;
    this.types = DeepStack.call(() -> Types.check(resource.model()));
    this.directives = new Directives(resource.source(), resource.sections());
    this.settings = Settings.nearestTo(path(), options.fence());
    this.files =
        new ModelFiles(path(), options.workingFolder(), options.unsaved(), options.fence());
    this.data = new ModelData(resource.model(), types);
    if (resource.isData()) {
      findings.add(
          Finding.of(
              Code.SYNTAX_ERROR,
              Place.inLine(path().toString(), 1, 1, 0),
              "this is data, not a model; give the model first, and this file after -d"));
      return;
    }
    findings.addAll(resource.findings());
    findings.addAll(types.findings());
    if (!hasFault()) {
      findings.addAll(UnusedDeclarations.in(resource.model()));
    }
    findings.addAll(directives.findings());
    resource
        .sections()
        .afterEnd()
        .ifPresent(
            rest ->
                findings.add(
                    DataReader.afterEnd(resource.source().place(rest.start(), rest.end()))));
  }

  public TautResource resource() {
    return resource;
  }

  public Types types() {
    return types;
  }

  public Settings settings() {
    return settings;
  }

  public ModelFiles files() {
    return files;
  }

  /** The data, which is read when it is first asked for. */
  public ModelData data() {
    if (!hasReadData) {
      hasReadData = true;
      readData();
    }
    return data;
  }

  /** The findings of the stages that have run, as the user wants them shown. */
  public List<Finding> findings() {
    return configured(
        Stream.of(findings, data.warnings(), settings.findings()).flatMap(List::stream).toList());
  }

  /**
   * Applies the model's directives and the settings to findings, and puts them in reading order.
   */
  public List<Finding> configured(List<Finding> found) {
    Comparator<Place> order =
        Comparator.comparing((Place place) -> !place.file().equals(path().toString()))
            .thenComparing(Place::file)
            .thenComparingInt(Place::line)
            .thenComparingInt(Place::column);
    return settings.applyTo(
        found.stream()
            .filter(finding -> !directives.silences(finding))
            .sorted(Comparator.comparing(Finding::place, order))
            .toList());
  }

  /** Whether a stage has found a mistake that stops the work. */
  public boolean hasFault() {
    return findings.stream().anyMatch(finding -> finding.code().isFault());
  }

  /** The matrix, unless the model has a mistake, lacks its data, or outgrew the budget. */
  public Optional<Instance> instance() {
    if (!hasRun && !hasFault()) {
      hasRun = true;
      data();
      instance = hasFault() ? null : guarded(this::instantiate).orElse(null);
    }
    return Optional.ofNullable(instance);
  }

  /**
   * The analysis's findings, as the user wants them shown. They are not among {@link #findings},
   * and there are none without an {@link #instance}.
   */
  public List<Finding> analyse(Depth depth, Budget budget) {
    return origins()
        .map(origins -> configured(Findings.analyse(origins, depth, budget)))
        .orElse(List.of());
  }

  public Optional<Origins> origins() {
    return instance().map(built -> Origins.ofModel(built, resource.model(), path()));
  }

  /** Runs the statements after {@code solve}, and gives their errors. */
  public List<Finding> finish(Solution solution) {
    Interpreter running = Objects.requireNonNull(interpreter);
    int before = findings.size();
    guarded(
        () -> {
          running.finish(solution);
          return Optional.of(findings.addAll(running.findings()));
        });
    return List.copyOf(findings.subList(before, findings.size()));
  }

  /** Where the data names declarations, also in a data section that files have replaced. */
  public List<ModelData.Mention> mentions() {
    if (hasFault()) {
      return List.of();
    }
    ModelData own = new ModelData(resource.model(), types);
    readOwnData(own);
    return Stream.of(own, data()).flatMap(read -> read.mentions().stream()).distinct().toList();
  }

  /** The cause of a missing optimum, as the user wants it shown. */
  public List<Finding> diagnose(Budget budget) {
    return configured(
        origins().map(origins -> Findings.diagnose(origins, budget)).orElse(List.of()));
  }

  /** Throws a {@link ModelError} unless the domain of a declaration has the subscripts. */
  public void requireMember(Declaration declaration, long[] subscripts) {
    Objects.requireNonNull(interpreter).requireMember(declaration, subscripts);
  }

  /** How many members a declaration has, if the run has shown it. */
  public OptionalInt memberCount(Declaration declaration) {
    return interpreter == null ? OptionalInt.empty() : interpreter.memberCount(declaration);
  }

  /** The data files that the model reads: those given, or else its own choice. */
  public List<Path> dataFiles() {
    if (!options.dataFiles().isEmpty() || options.moreData() != null) {
      return options.dataFiles();
    }
    if (!directives.dataFiles().isEmpty()) {
      return directives.dataFiles().stream().map(Directives.DataFile::path).toList();
    }
    Path beside = resource.source().beside(stem() + ".dat");
    Path shouted = resource.source().beside(stem() + ".DAT");
    return resource.sections().dataStart().isPresent()
        ? List.of()
        : Stream.of(beside, shouted)
            .filter(file -> files.exists(file) && !file.equals(path()))
            .limit(1)
            .toList();
  }

  private <T> Optional<T> guarded(Supplier<Optional<T>> work) {
    try {
      return DeepStack.call(work);
    } catch (Guard.Stopped stopped) {
      findings.add(
          Finding.of(
              Code.ANALYSIS_INCOMPLETE,
              Place.wholeFile(path().toString()),
              "the model is too large to build here, so the rest was not checked; `taut check` has no such limit"));
      return Optional.empty();
    }
  }

  private Optional<Instance> instantiate() {
    Interpreter running =
        new Interpreter(
            resource.model(),
            data,
            files,
            options.console(),
            new Guard(options.budget(), options.capacity()),
            options.seed());
    interpreter = running;
    Optional<Instance> built = running.instantiate(stem());
    List<Finding> errors = data.explained(running.findings());
    Optional<Finding> lack =
        errors.stream().filter(error -> error.code() == Code.MISSING_DATA).findFirst();
    if (lack.isEmpty() || hasDataFile || !data.isEmpty()) {
      findings.addAll(errors);
      return built;
    }
    errors.stream().filter(error -> error.code() != Code.MISSING_DATA).forEach(findings::add);
    String advice =
        "; give it with -d, in " + stem() + ".dat, or with a comment `# taut: data FILE`";
    findings.add(
        options.needsData()
            ? Finding.of(Code.MISSING_DATA, lack.get().place(), "the model has no data" + advice)
            : Finding.of(
                Code.NO_DATA,
                lack.get().place(),
                "the model has no data, so only its text was checked" + advice));
    return built;
  }

  private void readData() {
    List<Path> dataFiles = dataFiles();
    for (Path file : dataFiles) {
      try (Reader reader = files.open(file)) {
        findings.addAll(DataReader.read(reader, Place.inLine(file.toString(), 1, 1, 0), data));
      } catch (IOException fault) {
        findings.add(Finding.of(FileFaults.reading(file, fault)));
      } catch (InputException fault) {
        Optional<Place> directive =
            directives.dataFiles().stream()
                .filter(named -> named.path().equals(file) && fault.line() == 0)
                .map(Directives.DataFile::place)
                .findFirst();
        findings.add(
            directive
                .map(place -> Finding.of(Code.FILE_ERROR, place, fault.toString()))
                .orElseGet(() -> Finding.of(fault)));
      }
    }
    hasDataFile = !dataFiles.isEmpty() || resource.sections().dataStart().isPresent();
    if (options.moreData() != null) {
      try {
        options.moreData().accept(data);
      } catch (ModelError error) {
        findings.addAll(error.findings());
      }
    } else if (dataFiles.isEmpty()) {
      findings.addAll(readOwnData(data));
    }
  }

  private List<Finding> readOwnData(ModelData target) {
    Source source = resource.source();
    return resource.sections().dataStart().stream()
        .mapToObj(
            start ->
                DataReader.read(
                    new StringReader(source.text().substring(start)),
                    source.place(start, start),
                    target))
        .flatMap(List::stream)
        .toList();
  }

  private Path path() {
    return resource.source().path();
  }

  /** The model's file name without its extension. */
  public String stem() {
    return Source.stem(path());
  }
}
