package dev.taut.ide.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.taut.ide.feature.CurvePicture;
import dev.taut.ide.feature.Lenses;
import dev.taut.ide.feature.MatrixPicture;
import dev.taut.ide.feature.Ranges;
import dev.taut.ide.feature.ResultView;
import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.ResultTables;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.table.Grid;
import dev.taut.lang.trace.Sensitivity;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Solves a model as it stands in the editor, with no native code and without writing a file. */
final class Commands implements WorkspaceService {
  static final String CANCEL = "taut.cancel";
  static final String MATRIX = "taut.matrix";
  static final String CURVES = "taut.curves";
  static final String TABLE = "taut.table";
  static final String SWEEP = "taut.sweep";
  static final String APPLY = "taut.apply";
  static final List<String> ALL =
      List.of(Lenses.SOLVE_COMMAND, CANCEL, MATRIX, CURVES, TABLE, SWEEP, APPLY);

  private static final double SECONDS_FOR_PICTURE = 30;
  private static final int MOST_VALUES = 10_000;
  private static final int MOST_RANKED = 10;
  private static final int MOST_OUTPUT = 1_000_000;

  /** Where a solve leaves what it found, for the hovers and the markers. */
  private record Keepers(Consumer<ModelRun> ofRun, Consumer<List<Finding>> ofCause) {}

  private final Documents documents;
  private final Checker checker;
  private final Supplier<LanguageClient> client;

  /** Counts up when a solve starts or is cancelled, which stops the one before. */
  private final AtomicInteger round = new AtomicInteger();

  /** The same for pictures, which leave a solve alone. */
  private final AtomicInteger pictureRound = new AtomicInteger();

  /** The same for sweeps. */
  private final AtomicInteger sweepRound = new AtomicInteger();

  /** The last solution, by declaration. */
  private volatile Map<String, ResultView> tables = Map.of();

  Commands(Documents documents, Checker checker, Supplier<LanguageClient> client) {
    this.documents = documents;
    this.checker = checker;
    this.client = client;
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The settings are in taut.properties, so that builds share them.
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    params.getChanges().stream()
        .map(change -> Uris.pathOf(change.getUri()))
        .filter(file -> documents.get(file).isEmpty())
        .forEach(file -> checker.edited(() -> file));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    return switch (params.getCommand()) {
      case Lenses.SOLVE_COMMAND -> start(params, round, this::solve);
      case MATRIX -> start(params, pictureRound, this::picture);
      case CURVES ->
          curves(argument(params, JsonElement::isJsonObject, "a document and a position"));
      case TABLE -> table(argument(params, JsonElement::isJsonObject, "a query").getAsJsonObject());
      case SWEEP -> sweep(params);
      case APPLY -> apply(argument(params, JsonElement::isJsonObject, "an edit"));
      case CANCEL -> {
        round.incrementAndGet();
        sweepRound.incrementAndGet();
        yield CompletableFuture.completedFuture(new JsonObject());
      }
      default ->
          throw Protocol.error(
              ResponseErrorCode.InvalidParams, "there is no command " + params.getCommand());
    };
  }

  /** Works on a model in the background, until the request is cancelled or the next one starts. */
  private CompletableFuture<Object> start(
      ExecuteCommandParams params,
      AtomicInteger counter,
      BiFunction<Path, BooleanSupplier, @Nullable Object> work) {
    Path file = Uris.pathOf(argument(params, JsonElement::isJsonPrimitive, "a URI").getAsString());
    int own = counter.incrementAndGet();
    CompletableFuture<Object> answer = new CompletableFuture<>();
    BooleanSupplier isCancelled = () -> answer.isCancelled() || counter.get() != own;
    CompletableFuture<Path> model =
        checker.afterText(
            () -> checker.snapshot(file).map(known -> known.source().path()).orElse(file));
    return answer.completeAsync(
        () -> work.apply(model.join(), isCancelled),
        task -> DeepStack.newThread(task, "taut-solve").start());
  }

  private static JsonElement argument(
      ExecuteCommandParams params, Predicate<JsonElement> isRight, String what) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (!arguments.isEmpty()
        && arguments.get(0) instanceof JsonElement first
        && isRight.test(first)) {
      return first;
    }
    throw Protocol.error(ResponseErrorCode.InvalidParams, params.getCommand() + " takes " + what);
  }

  private CompletableFuture<Object> curves(JsonElement argument) {
    HoverParams where =
        new MessageJsonHandler(Map.of()).getGson().fromJson(argument, HoverParams.class);
    if (where.getTextDocument() == null
        || where.getTextDocument().getUri() == null
        || where.getPosition() == null) {
      throw Protocol.error(
          ResponseErrorCode.InvalidParams, CURVES + " takes a document and a position");
    }
    Path file = Uris.pathOf(where.getTextDocument().getUri());
    return checker.afterText(
        () ->
            checker
                .snapshot(file)
                .filter(model -> model.source().path().equals(file))
                .map(
                    model ->
                        CurvePicture.at(
                            model,
                            Ranges.cursor(model.source(), where.getPosition()),
                            checker.lastRun(file).orElse(null)))
                .orElse(List.of()));
  }

  private CompletableFuture<Object> table(JsonObject query) {
    ResultView view = tables.get(text(query, "name"));
    ResultView.Query parsed =
        new ResultView.Query(
            texts(query, "filters"),
            text(query, "zeros").equals("true"),
            index(query, "across"),
            index(query, "stack"));
    return CompletableFuture.supplyAsync(() -> view == null ? null : view.excerpt(parsed));
  }

  private CompletableFuture<Object> sweep(ExecuteCommandParams params) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (arguments.size() != 2 || !(arguments.get(1) instanceof JsonObject wish)) {
      throw Protocol.error(
          ResponseErrorCode.InvalidParams, SWEEP + " takes a URI, and what to vary");
    }
    SweepRequest request = new SweepRequest(texts(wish, "vary"), text(wish, "show"));
    Consumer<String> listener =
        progress -> {
          WorkDoneProgressReport report = new WorkDoneProgressReport();
          report.setMessage(progress);
          if (params.getWorkDoneToken() != null) {
            client
                .get()
                .notifyProgress(
                    new ProgressParams(params.getWorkDoneToken(), Either.forLeft(report)));
          }
        };
    return start(
        params,
        sweepRound,
        (file, isCancelled) ->
            request.answer(
                parse(file),
                toRun(file, Console.SILENT, isCancelled),
                toSolve(isCancelled),
                listener));
  }

  private static String text(JsonObject object, String key) {
    return object.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private static int index(JsonObject object, String key) {
    return object.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsInt()
        : -1;
  }

  private static List<String> texts(JsonObject object, String key) {
    return object.get(key) instanceof JsonArray list
        ? list.asList().stream()
            .map(item -> item.isJsonPrimitive() ? item.getAsString() : "")
            .toList()
        : List.of();
  }

  private CompileOptions toRun(Path file, Console console, BooleanSupplier isCancelled) {
    return CompileOptions.toRun(
            List.of(), CompileOptions.DEFAULT_SEED, file.resolveSibling(""), console)
        .inEditor(
            documents.texts(),
            documents.fence(),
            Budget.UNLIMITED.cancelledWhen(isCancelled),
            Long.MAX_VALUE);
  }

  private static SolveOptions toSolve(BooleanSupplier isCancelled) {
    return SolveOptions.defaults().withEngine(EngineChoice.BUILTIN).withCancellation(isCancelled);
  }

  /** A quick fix, for a client that takes commands alone. */
  private CompletableFuture<Object> apply(JsonElement edit) {
    WorkspaceEdit parsed =
        new MessageJsonHandler(Map.of()).getGson().fromJson(edit, WorkspaceEdit.class);
    return client.get().applyEdit(new ApplyWorkspaceEditParams(parsed)).thenApply(done -> done);
  }

  void cancel() {
    round.incrementAndGet();
    pictureRound.incrementAndGet();
    sweepRound.incrementAndGet();
  }

  private @Nullable MatrixPicture picture(Path model, BooleanSupplier isCancelled) {
    Budget budget = Budget.UNLIMITED.cancelledWhen(isCancelled).limitedTo(SECONDS_FOR_PICTURE);
    return parse(model)
        .compile(checker.options(model, budget))
        .instance()
        .map(instance -> MatrixPicture.of(instance, budget))
        .orElse(null);
  }

  private ParsedModel parse(Path model) {
    return new ParsedModel(Models.parse(documents.read(model)), documents.fence());
  }

  private JsonObject solve(Path file, BooleanSupplier isCancelled) {
    JsonObject answer = new JsonObject();
    answer.addProperty("status", "error");
    Keepers keeper = new Keepers(checker.keeperOfRun(file), checker.keeperOfCause(file));
    StringBuilder output = new StringBuilder();
    Consumer<String> print = text -> output.append(output.length() < MOST_OUTPUT ? text : "");
    String summary;
    try {
      CompileOptions options = toRun(file, new Console(print, print), isCancelled);
      summary = solve(parse(file).compile(options), options.console(), isCancelled, keeper, answer);
    } catch (RuntimeException | VirtualMachineError thrown) {
      summary = Failures.describe(thrown, Place.wholeFile(file.toString())).message();
    }
    answer.addProperty("summary", summary);
    answer.addProperty("output", output.toString());
    if (!isCancelled.getAsBoolean()) {
      MessageType type = answer.has("objective") ? MessageType.Info : MessageType.Warning;
      client.get().showMessage(new MessageParams(type, summary));
    }
    return answer;
  }

  private String solve(
      Compilation compilation,
      Console console,
      BooleanSupplier isCancelled,
      Keepers keeper,
      JsonObject answer) {
    BuiltModel model = compilation.built().orElse(null);
    if (model == null) {
      return compilation.findings().stream()
          .filter(finding -> finding.code().isFault() || finding.code() == Code.NO_DATA)
          .findFirst()
          .map(Finding::toString)
          .orElse("Cancelled");
    }
    ModelRun run = model.solve(toSolve(isCancelled).withRanges(true));
    run.sensitivity().ifPresent(slopes -> addRanking(slopes, answer));
    keeper.ofRun.accept(run);
    answer.addProperty("status", run.result().status().label());
    run.solution().ifPresent(solution -> addValues(model.formulation(), solution, answer));
    run.solution().ifPresent(solution -> addTables(ResultTables.of(model, solution), answer));
    Conclusion end = run.conclude(console, suspect -> keeper.ofCause.accept(List.of(suspect)));
    keeper.ofCause.accept(end.cause());
    for (Finding finding : Finding.withoutWhatDataExplains(end.cause())) {
      console.out().accept(finding + "\n");
      finding.notes().forEach(note -> console.out().accept("  " + note + "\n"));
    }
    return run.headline()
        + end.cause().stream()
            .findFirst()
            .map(cause -> cause.blamesData() ? ". " + cause.notes().get(0) : "; " + cause.message())
            .orElse("")
        + end.errors().stream().findFirst().map(error -> "; then " + error).orElse("");
  }

  private void addTables(List<Grid> grids, JsonObject answer) {
    Map<String, ResultView> views = new LinkedHashMap<>();
    grids.forEach(grid -> views.put(grid.name(), new ResultView(grid)));
    tables = views;
    answer.add(
        "tables",
        new MessageJsonHandler(Map.of())
            .getGson()
            .toJsonTree(views.values().stream().map(ResultView::head).toList()));
  }

  private void addRanking(Sensitivity sensitivity, JsonObject answer) {
    Gson json = new MessageJsonHandler(Map.of()).getGson();
    JsonArray ranking = new JsonArray();
    for (DataValue value : sensitivity.values().stream().limit(MOST_RANKED).toList()) {
      JsonObject line = new JsonObject();
      line.addProperty("name", value.name());
      line.addProperty("value", value.value());
      line.addProperty("slope", value.slope().orElseThrow());
      if (value.place().line() > 0) {
        line.add("location", json.toJsonTree(documents.locationOf(value.place())));
      }
      ranking.add(line);
    }
    answer.add("sensitivity", ranking);
    answer.add("sensitivityNotes", json.toJsonTree(sensitivity.caveats()));
  }

  private static void addValues(Formulation formulation, Solution solution, JsonObject answer) {
    Problem problem = formulation.problem();
    double[] values = solution.values();
    answer.addProperty("objective", problem.objectiveValue(values));
    answer.addProperty(
        "isComplete",
        Math.max(formulation.declaredRows(), formulation.declaredColumns()) <= MOST_VALUES);
    answer.add(
        "variables",
        table(
            formulation.declaredColumns(),
            problem::columnName,
            column -> values[column],
            solution.reducedCosts()));
    answer.add(
        "constraints",
        table(
            formulation.declaredRows(),
            problem::rowName,
            row -> problem.byRow().dot(row, values),
            solution.duals()));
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
