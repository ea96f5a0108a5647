package dev.taut.lang.validation;

import dev.taut.lang.data.ModelData;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a model is run.
 *
 * @param dataFiles data that replaces the model's own choice
 * @param moreData gives values that come from no file, and also replaces the model's own choice
 * @param needsData whether a model without any data has an error, rather than a hint
 * @param workingFolder where the names of tables and output files start
 * @param unsaved an editor's text of open files, by absolute path
 * @param capacity how many members, tuples and terms the run may store
 */
public record CompileOptions(
    List<Path> dataFiles,
    @Nullable Consumer<ModelData> moreData,
    boolean needsData,
    long seed,
    Path workingFolder,
    Map<Path, String> unsaved,
    Console console,
    Budget budget,
    long capacity) {
  public static final long DEFAULT_SEED = 1;

  /** A silent run without limits, in the model's folder and on the model's own choice of data. */
  public static CompileOptions toCheck(Path model) {
    return new CompileOptions(
        List.of(),
        null,
        false,
        DEFAULT_SEED,
        model.resolveSibling(""),
        Map.of(),
        Console.SILENT,
        Budget.UNLIMITED,
        Long.MAX_VALUE);
  }

  public CompileOptions inEditor(Map<Path, String> openFiles, Budget time, long room) {
    return new CompileOptions(
        dataFiles, moreData, needsData, seed, workingFolder, openFiles, console, time, room);
  }
}
