package dev.taut.ide.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.taut.ide.feature.Lenses;
import dev.taut.ide.feature.MatrixPicture;
import dev.taut.ide.feature.ModelSnapshot;
import dev.taut.lang.Models;
import dev.taut.lang.cli.SolutionReport;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.validation.Compilation;
import dev.taut.lang.validation.CompileOptions;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Solves a model as it stands in the editor, with no native code and without writing a file. */
final class Commands implements WorkspaceService {
  static final String CANCEL = "taut.cancel";
  static final String MATRIX = "taut.matrix";
  static final List<String> ALL = List.of(Lenses.SOLVE_COMMAND, CANCEL, MATRIX);

  private static final double SECONDS_FOR_PICTURE = 30;
  private static final int MOST_VALUES = 10_000;
  private static final int MOST_OUTPUT = 1_000_000;

  private final Documents documents;
  private final Checker checker;
  private final Consumer<MessageParams> messages;

  /** Counts up when a solve starts or is cancelled, which stops the one before. */
  private final AtomicInteger round = new AtomicInteger();

  /** The same for pictures, which leave a solve alone. */
  private final AtomicInteger pictureRound = new AtomicInteger();

  Commands(Documents documents, Checker checker, Consumer<MessageParams> messages) {
    this.documents = documents;
    this.checker = checker;
    this.messages = messages;
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The settings are in taut.properties, so that builds share them.
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    params.getChanges().stream()
        .map(change -> Documents.pathOf(change.getUri()))
        .filter(file -> documents.get(file).isEmpty())
        .forEach(file -> checker.edited(() -> file));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    boolean isPicture = params.getCommand().equals(MATRIX);
    AtomicInteger counter = isPicture ? pictureRound : round;
    int own = counter.incrementAndGet();
    BooleanSupplier isCancelled = () -> counter.get() != own;
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (params.getCommand().equals(CANCEL) || arguments.isEmpty()) {
      return CompletableFuture.completedFuture(new JsonObject());
    }
    Path file = Documents.pathOf(((JsonElement) arguments.get(0)).getAsString());
    return checker
        .afterText(() -> checker.snapshot(file).map(ModelSnapshot::source))
        .thenApplyAsync(
            source ->
                isPicture
                    ? source.flatMap(model -> picture(model, isCancelled)).orElse(null)
                    : solve(source.orElse(null), file, isCancelled),
            work -> DeepStack.newThread(work, "taut-solve").start());
  }

  void cancel() {
    round.incrementAndGet();
    pictureRound.incrementAndGet();
  }

  private Optional<MatrixPicture> picture(Source model, BooleanSupplier isCancelled) {
    Budget budget = Budget.UNLIMITED.cancelledWhen(isCancelled).limitedTo(SECONDS_FOR_PICTURE);
    return checker
        .compile(Models.parse(model), budget)
        .instance()
        .map(instance -> MatrixPicture.of(instance, budget));
  }

  private JsonObject solve(@Nullable Source source, Path file, BooleanSupplier isCancelled) {
    JsonObject answer = new JsonObject();
    answer.addProperty("status", "error");
    StringBuilder output = new StringBuilder();
    Consumer<String> print = text -> output.append(output.length() < MOST_OUTPUT ? text : "");
    String summary;
    try {
      Source model = source == null ? documents.read(file) : source;
      CompileOptions options =
          CompileOptions.toRun(
                  List.of(),
                  CompileOptions.DEFAULT_SEED,
                  model.beside(""),
                  new Console(print, print))
              .inEditor(
                  documents.texts(),
                  documents.fence(),
                  Budget.UNLIMITED.cancelledWhen(isCancelled),
                  Long.MAX_VALUE);
      summary = solve(new Compilation(Models.parse(model), options), isCancelled, answer);
    } catch (RuntimeException | VirtualMachineError thrown) {
      summary = Failures.describe(thrown, Place.wholeFile(file.toString())).message();
    }
    answer.addProperty("summary", summary);
    answer.addProperty("output", output.toString());
    messages.accept(
        new MessageParams(
            answer.has("objective") ? MessageType.Info : MessageType.Warning, summary));
    return answer;
  }

  private static String solve(
      Compilation compilation, BooleanSupplier isCancelled, JsonObject answer) {
    Problem problem = compilation.instance().map(Instance::problem).orElse(null);
    if (problem == null) {
      return compilation.findings().stream()
          .filter(finding -> finding.code().isFault())
          .findFirst()
          .map(Finding::toString)
          .orElse("Cancelled");
    }
    SolveResult result =
        Solver.solve(
            problem,
            SolveOptions.defaults().withEngine(EngineChoice.BUILTIN).withCancellation(isCancelled));
    answer.addProperty("status", result.status().label());
    String summary = SolutionReport.headline(problem, result);
    Solution solution = result.solution().orElse(null);
    if (solution == null) {
      return summary;
    }
    double[] values = solution.values();
    answer.addProperty("objective", problem.objectiveValue(values));
    answer.addProperty("isComplete", Math.max(problem.rows(), problem.columns()) <= MOST_VALUES);
    answer.add(
        "variables",
        table(
            problem.columns(),
            problem::columnName,
            column -> values[column],
            solution.reducedCosts()));
    answer.add(
        "constraints",
        table(
            problem.rows(),
            problem::rowName,
            row -> problem.byRow().dot(row, values),
            solution.duals()));
    return summary
        + compilation.finish(solution).stream()
            .findFirst()
            .map(error -> "; then " + error)
            .orElse("");
  }

  /** A problem that is too large to list gives only what is not zero. */
  private static JsonArray table(
      int count,
      IntFunction<String> names,
      IntToDoubleFunction values,
      double @Nullable [] prices) {
    JsonArray table = new JsonArray();
    for (int k = 0; k < count && table.size() < MOST_VALUES; k++) {
      if (count <= MOST_VALUES || values.applyAsDouble(k) != 0) {
        JsonObject line = new JsonObject();
        line.addProperty("name", names.apply(k));
        line.addProperty("value", values.applyAsDouble(k));
        if (prices != null) {
          line.addProperty("dual", prices[k]);
        }
        table.add(line);
      }
    }
    return table;
  }
}
