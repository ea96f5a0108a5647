package dev.taut.lang.compile;

import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.Layer;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a model is run.
 *
 * @param dataFiles data that replaces the model's own choice
 * @param moreData gives values that come from no file, and also replaces the model's own choice
 * @param layers files and changes that are laid over all other data in turn
 * @param needsData whether a model without any data has an error, rather than a hint
 * @param workingFolder where the names of tables and output files start
 * @param unsaved an editor's text of open files, by absolute path
 * @param fence the files that the run may touch
 * @param capacity how many members, tuples and terms the run may store
 */
public record CompileOptions(
    List<Path> dataFiles,
    @Nullable Consumer<ModelData> moreData,
    List<Layer> layers,
    boolean needsData,
    long seed,
    Path workingFolder,
    Map<Path, String> unsaved,
    Fence fence,
    Console console,
    Budget budget,
    long capacity,
    Databases.Use databaseUse) {
  public static final long DEFAULT_SEED = 1;

  /** A run without limits, which needs its data. */
  public static CompileOptions toRun(
      List<Path> dataFiles, long seed, Path workingFolder, Console console) {
    return new CompileOptions(
        dataFiles,
        null,
        List.of(),
        true,
        seed,
        workingFolder,
        Map.of(),
        Fence.NONE,
        console,
        Budget.UNLIMITED,
        Long.MAX_VALUE,
        Databases.Use.FULL);
  }

  /** A silent run in the model's folder, on the model's own choice of data, if it has one. */
  public static CompileOptions toCheck(Path model) {
    return toRun(List.of(), DEFAULT_SEED, model.resolveSibling(""), Console.SILENT)
        .withoutNeedForData();
  }

  /** As for a check, which also leaves every database as it is. */
  public CompileOptions withoutNeedForData() {
    return with(
        moreData,
        layers,
        false,
        databaseUse == Databases.Use.FULL ? Databases.Use.READING : databaseUse);
  }

  public CompileOptions withMoreData(@Nullable Consumer<ModelData> more) {
    return with(more, layers, needsData, databaseUse);
  }

  public CompileOptions withOverlays(List<Path> files) {
    return withLayers(Layer.of(files, List.of()));
  }

  /** These options with more layers on top. */
  public CompileOptions withLayers(List<Layer> more) {
    return with(
        moreData, Stream.concat(layers.stream(), more.stream()).toList(), needsData, databaseUse);
  }

  public CompileOptions withDatabaseUse(Databases.Use use) {
    return with(moreData, layers, needsData, use);
  }

  public CompileOptions inEditor(
      Map<Path, String> openFiles, Fence limits, Budget time, long room) {
    return new CompileOptions(
        dataFiles,
        moreData,
        layers,
        needsData,
        seed,
        workingFolder,
        openFiles,
        limits,
        console,
        time,
        room,
        Databases.Use.ALLOWED_READING);
  }

  private CompileOptions with(
      @Nullable Consumer<ModelData> more, List<Layer> all, boolean needs, Databases.Use use) {
    return new CompileOptions(
        dataFiles,
        more,
        all,
        needs,
        seed,
        workingFolder,
        unsaved,
        fence,
        console,
        budget,
        capacity,
        use);
  }
}
