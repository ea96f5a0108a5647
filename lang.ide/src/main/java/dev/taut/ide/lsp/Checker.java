package dev.taut.ide.lsp;

import dev.taut.ide.feature.ModelSnapshot;
import dev.taut.ide.feature.Occurrences;
import dev.taut.ide.feature.WrittenTerms;
import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Settings;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the open models in three stages, each on a thread of its own so that none waits for a
 * slower one: the text, then the data with the quick analysis, then the deep analysis. A check is
 * current until its model or a file that it reads changes; then it is cancelled, and can publish
 * nothing more.
 */
final class Checker {
  private static final double SECONDS_TO_BUILD = 20;
  private static final double SECONDS_FOR_QUICK = 5;
  private static final double SECONDS_FOR_DEEP = 20;
  private static final long PAUSE_BEFORE_DEEP_MILLISECONDS = 300;

  /** Members, tuples and terms. With the analysis, each takes some hundred bytes. */
  private static final long CAPACITY = Math.min(8_000_000, Runtime.getRuntime().maxMemory() / 400);

  private final Documents documents;
  private final Publisher publisher;
  private final Runnable onProgress;
  private final Map<Path, Check> checks = new HashMap<>();
  private final ExecutorService textStage = stage("taut-text");
  private final ExecutorService quickStage = stage("taut-quick");
  private final ExecutorService deepStage = stage("taut-deep");

  private static final class Check {
    final Path model;
    final AtomicBoolean isStale = new AtomicBoolean();
    final Budget budget = Budget.UNLIMITED.cancelledWhen(isStale::get);
    volatile Set<Path> inputs = Set.of();
    volatile @Nullable ModelSnapshot snapshot;
    volatile @Nullable ModelRun run;

    /** Why a solve found no optimum. It replaces what the analysis says of that. */
    volatile List<Finding> cause = List.of();

    Check(Path model) {
      this.model = model;
    }
  }

  Checker(Documents documents, Publisher publisher, Runnable onProgress) {
    this.documents = documents;
    this.publisher = publisher;
    this.onProgress = onProgress;
  }

  /**
   * Makes a change to a file, and starts anew on whatever depends on it. No finding is published
   * between the two.
   */
  synchronized void edited(Supplier<Path> change) {
    Path file = change.get();
    Set<Path> models = new LinkedHashSet<>();
    checks.values().stream()
        .filter(check -> check.model.equals(file) || dependsOn(check, file))
        .forEach(check -> models.add(check.model));
    if (documents.get(file).isPresent() && modelReading(file).isEmpty()) {
      models.add(isNamedAsData(file) ? sibling(file, ".mod") : file);
    }
    for (Path model : models) {
      Check check = new Check(model);
      Check old = checks.put(model, check);
      if (old != null) {
        old.isStale.set(true);
        check.inputs = old.inputs;
      }
      if (documents.get(model).isPresent()
          || (documents.get(sibling(model, ".dat")).isPresent() && documents.isOnDisk(model))) {
        run(textStage, check, () -> checkText(check));
      } else {
        checks.remove(model);
        publisher.publish(model, List.of());
      }
    }
  }

  /** Answers a request after the text of all earlier edits has been checked. */
  <T> CompletableFuture<T> afterText(Supplier<T> request) {
    return CompletableFuture.supplyAsync(request, textStage);
  }

  /** What is known about a model, or about the model that reads a data file. */
  synchronized Optional<ModelSnapshot> snapshot(Path file) {
    return modelReading(file)
        .or(() -> Optional.ofNullable(checks.get(file)))
        .map(check -> check.snapshot);
  }

  /** Takes a solve of the model as it is now, and keeps it until the next edit. */
  synchronized Consumer<ModelRun> keeperOfRun(Path model) {
    Check check = checks.getOrDefault(model, new Check(model));
    return run -> check.run = run;
  }

  /** Shows the cause that a solve of the model as it is now has found, until the next edit. */
  synchronized Consumer<List<Finding>> keeperOfCause(Path model) {
    Check check = checks.getOrDefault(model, new Check(model));
    return cause -> showCause(check, cause);
  }

  private synchronized void showCause(Check check, List<Finding> cause) {
    check.cause = cause.stream().filter(Checker::isCause).toList();
    ModelSnapshot known = check.snapshot;
    if (known != null && !check.cause.isEmpty()) {
      show(check, known);
    }
  }

  private static boolean isCause(Finding finding) {
    return finding.code() == Code.INFEASIBLE || finding.code() == Code.UNBOUNDED;
  }

  synchronized Optional<ModelRun> lastRun(Path model) {
    return Optional.ofNullable(checks.get(model)).map(check -> check.run);
  }

  /** How a model is checked: silently, on the editor's texts, and within its limits. */
  CompileOptions options(Path model, Budget budget) {
    return CompileOptions.toCheck(model)
        .inEditor(documents.texts(), documents.fence(), budget, CAPACITY);
  }

  /** Cancels the checks. Requests that wait are still answered. */
  synchronized void stopPublishing() {
    checks.values().forEach(check -> check.isStale.set(true));
  }

  void stop() {
    stopPublishing();
    List.of(textStage, quickStage, deepStage).forEach(ExecutorService::shutdown);
  }

  private void checkText(Check check) {
    TautResource resource = Models.parse(documents.read(check.model));
    ParsedModel parsed = new ParsedModel(resource, documents.fence());
    CompileOptions options = options(check.model, check.budget.limitedTo(SECONDS_TO_BUILD));
    check.inputs =
        Stream.concat(
                check.inputs.stream(), parsed.dataFiles(options).stream().map(Documents::absolute))
            .collect(Collectors.toSet());
    ModelSnapshot text =
        new ModelSnapshot(
            resource,
            new Occurrences(resource),
            resource.isData() ? List.of() : parsed.firstFindings(),
            Map.of(),
            null);
    show(check, text);
    if (!parsed.hasFault()) {
      run(
          quickStage,
          check,
          () -> {
            List<Finding> withProofs = parsed.findings();
            if (withProofs.size() > text.findings().size()) {
              show(check, text.withFindings(withProofs));
            }
            checkQuickly(check, parsed.compile(options), text);
          });
    }
  }

  private void checkQuickly(Check check, Compilation compilation, ModelSnapshot text) {
    BuiltModel model = compilation.built().orElse(null);
    check.inputs =
        compilation.inputs().stream().map(Documents::absolute).collect(Collectors.toSet());
    ModelSnapshot built =
        new ModelSnapshot(
            text.resource(),
            text.occurrences(),
            compilation.findings(),
            memberCounts(compilation, text),
            compilation
                .instance()
                .filter(instance -> !instance.written().isEmpty())
                .map(WrittenTerms::new)
                .orElse(null));
    check.snapshot = built;
    if (model == null) {
      show(check, built);
      return;
    }
    show(check, with(built, model.analyse(Depth.QUICK, check.budget.limitedTo(SECONDS_FOR_QUICK))));
    run(
        CompletableFuture.delayedExecutor(
            PAUSE_BEFORE_DEEP_MILLISECONDS, TimeUnit.MILLISECONDS, deepStage),
        check,
        () ->
            show(
                check,
                with(built, model.analyse(Depth.DEEP, check.budget.limitedTo(SECONDS_FOR_DEEP)))));
  }

  private static Map<Declaration, Integer> memberCounts(
      Compilation compilation, ModelSnapshot text) {
    Map<Declaration, Integer> counts = new HashMap<>();
    text.declarations().stream()
        .filter(SetDeclaration.class::isInstance)
        .forEach(set -> compilation.memberCount(set).ifPresent(count -> counts.put(set, count)));
    compilation
        .instance()
        .ifPresent(
            instance -> {
              text.declarations().stream()
                  .filter(
                      declaration ->
                          declaration instanceof ConstraintDeclaration
                              || declaration instanceof VariableDeclaration)
                  .forEach(empty -> counts.put(empty, 0));
              Stream.of(instance.rows(), instance.columns(), instance.sets())
                  .flatMap(families -> families.all().stream())
                  .forEach(family -> counts.put(family.declaration(), family.count()));
            });
    return counts;
  }

  private static ModelSnapshot with(ModelSnapshot known, List<Finding> more) {
    return known.withFindings(Stream.concat(known.findings().stream(), more.stream()).toList());
  }

  /** A stage that throws costs only its own findings. */
  private void run(Executor stage, Check check, Runnable work) {
    stage.execute(
        () -> {
          try {
            if (!check.isStale.get()) {
              work.run();
            }
          } catch (RuntimeException | VirtualMachineError thrown) {
            Finding failure =
                Failures.describe(thrown, Place.wholeFile(check.model.toString()))
                    .withSeverity(Severity.HINT);
            ModelSnapshot known = check.snapshot;
            publish(
                check, known == null ? List.of(failure) : with(known, List.of(failure)).findings());
          }
        });
  }

  private synchronized void show(Check check, ModelSnapshot snapshot) {
    List<Finding> findings =
        Stream.concat(
                check.cause.stream(),
                snapshot.findings().stream()
                    .filter(finding -> check.cause.isEmpty() || !isCause(finding)))
            .toList();
    check.snapshot = snapshot.withFindings(findings);
    publish(check, findings);
  }

  private synchronized void publish(Check check, List<Finding> findings) {
    if (check.isStale.get()) {
      return;
    }
    // A file that was opened before its model may have been taken for a model itself.
    for (Path input : check.inputs) {
      Check mistaken = input.equals(check.model) ? null : checks.remove(input);
      if (mistaken != null) {
        mistaken.isStale.set(true);
        publisher.publish(input, List.of());
      }
    }
    publisher.publish(check.model, findings);
    onProgress.run();
  }

  private Optional<Check> modelReading(Path file) {
    return checks.values().stream()
        .filter(check -> !check.model.equals(file) && check.inputs.contains(file))
        .findFirst();
  }

  private static boolean dependsOn(Check check, Path file) {
    return check.inputs.contains(file)
        || file.equals(sibling(check.model, ".dat"))
        || file.endsWith(Settings.FILE_NAME);
  }

  private static boolean isNamedAsData(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(dat|csv|properties)");
  }

  private static Path sibling(Path file, String extension) {
    return file.resolveSibling(Source.stem(file) + extension);
  }

  /** One thread, which drops the work that comes after {@link #stop}. */
  private static ExecutorService stage(String name) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        work -> DeepStack.newThread(work, name),
        new ThreadPoolExecutor.DiscardPolicy());
  }
}
