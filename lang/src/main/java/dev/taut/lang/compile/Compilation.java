package dev.taut.lang.compile;

import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.evaluate.Guard;
import dev.taut.lang.explain.AlwaysFindings;
import dev.taut.lang.explain.DataFindings;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.instantiate.Interpreter;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Model;
import dev.taut.lang.trace.DataTrail;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of a model with its data: the findings up to {@code solve}, and the matrix unless the
 * model has a mistake, lacks its data, or outgrew the budget.
 */
public final class Compilation {
  private final ParsedModel parsed;
  private final CompileOptions options;
  private final ModelFiles files;
  private final ModelData data;
  private final Interpreter interpreter;
  private final DataTrail trail;
  private final List<Finding> found = new ArrayList<>();
  private final @Nullable Instance instance;

  Compilation(ParsedModel parsed, CompileOptions options) {
    this.parsed = parsed;
    this.options = options;
    DataSources sources = new DataSources(parsed, options);
    Model model = parsed.resource().model();
    files = sources.files();
    data = new ModelData(model, parsed.types());
    interpreter =
        new Interpreter(
            model, data, new Guard(options.budget(), options.capacity()), options.seed());
    if (!parsed.hasFault()) {
      found.addAll(sources.readInto(data));
    }
    ModelData read = data.copy();
    trail =
        new DataTrail(
            interpreter,
            (datum, value, budget) -> rebuild(read.with(datum, value), budget),
            this::text);
    instance =
        parsed.hasFault() || ParsedModel.hasFault(found) ? null : instantiate(sources.exist());
    found.addAll(data.warnings());
  }

  public ParsedModel parsed() {
    return parsed;
  }

  public ModelData data() {
    return data;
  }

  /** The model, and every file that was read for it or looked for. */
  public Set<Path> inputs() {
    return files.inputs();
  }

  /**
   * The findings on the text and the data, as the user wants them shown. If there is a matrix,
   * those for all data are left to its analysis, which knows their members.
   */
  public List<Finding> findings() {
    boolean endsHere = instance == null && !ParsedModel.hasFault(found);
    List<Finding> always = endsHere ? always().findings() : List.of();
    return parsed.findingsWith(Stream.concat(found.stream(), always.stream()).toList());
  }

  public Optional<Instance> instance() {
    return Optional.ofNullable(instance);
  }

  public Optional<BuiltModel> built() {
    return instance().map(made -> new BuiltModel(this, made));
  }

  /** Throws a {@link ModelError} unless the domain of a declaration has the subscripts. */
  public void requireMember(Declaration declaration, long[] subscripts) {
    interpreter.requireMember(declaration, subscripts);
  }

  /** How many members a declaration has, if the run has shown it. */
  public OptionalInt memberCount(Declaration declaration) {
    return interpreter.memberCount(declaration);
  }

  ModelFiles files() {
    return files;
  }

  /** A proof from the text alone may rest on a number that a change has replaced. */
  AlwaysFindings always() {
    return data.overridden().isEmpty() ? parsed.always() : AlwaysFindings.NONE;
  }

  DataTrail trail() {
    return trail;
  }

  Budget budget() {
    return options.budget();
  }

  /** Runs the statements after {@code solve}, and gives their errors. */
  List<Finding> finish(Answer answer, ModelFiles written, Console console) {
    try {
      List<Finding> errors = DeepStack.call(() -> interpreter.finish(answer, written, console));
      return errors.isEmpty() ? errors : new DataFindings(trail).explained(errors, false, budget());
    } catch (Guard.Stopped stopped) {
      return List.of(tooLarge());
    }
  }

  Map<String, Object> show(Answer answer, Display display, String name) {
    return interpreter.show(answer, display, name);
  }

  private @Nullable Instance instantiate(boolean hasDataFile) {
    String stem = Source.stem(parsed.path());
    Instance built;
    try {
      built = interpreter.instantiate(stem, files, options.console()).orElse(null);
    } catch (Guard.Stopped stopped) {
      found.add(tooLarge());
      return null;
    }
    List<Finding> errors = data.explained(interpreter.findings());
    Optional<Finding> lack =
        errors.stream().filter(error -> error.code() == Code.MISSING_DATA).findFirst();
    if (lack.isEmpty() || hasDataFile || !data.isEmpty()) {
      found.addAll(
          errors.isEmpty() ? errors : new DataFindings(trail).explained(errors, true, budget()));
      return built;
    }
    errors.stream().filter(error -> error.code() != Code.MISSING_DATA).forEach(found::add);
    String advice =
        options.moreData() != null
            ? "; give it in a data file"
            : "; give it with -d, in " + stem + ".dat, or with a comment `# taut: data FILE`";
    found.add(
        options.needsData()
            ? Finding.of(Code.MISSING_DATA, lack.get().place(), "the model has no data" + advice)
            : Finding.of(
                Code.NO_DATA,
                lack.get().place(),
                "the model has no data, so only its text was checked" + advice));
    return built;
  }

  /** Runs the statements before {@code solve} again on other data, silently, and writes nothing. */
  private Optional<Problem> rebuild(ModelData other, Budget budget) {
    Guard guard = new Guard(budget, options.capacity());
    try {
      return new Interpreter(parsed.resource().model(), other, guard, options.seed())
          .instantiate(
              "trial",
              new DataSources(parsed, options.withoutNeedForData()).files(),
              Console.SILENT)
          .map(Instance::problem);
    } catch (Guard.Stopped stopped) {
      return Optional.empty();
    }
  }

  /** The text of a file that the run has read, unless it can be read only once, as a pipe can. */
  private Optional<Source> text(String name) {
    try {
      Path file = Path.of(name);
      if (file.equals(parsed.path())) {
        return Optional.of(parsed.written().source());
      }
      return files.inputs().contains(file) && (Files.isRegularFile(file) || !Files.exists(file))
          ? Optional.of(new Source(file, files.copy().readText(file)))
          : Optional.empty();
    } catch (InputException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }

  private Finding tooLarge() {
    return Finding.of(
        Code.ANALYSIS_INCOMPLETE,
        Place.wholeFile(parsed.path().toString()),
        "the model is too large to build here, so the rest was not checked; `taut check` has no such limit");
  }
}
