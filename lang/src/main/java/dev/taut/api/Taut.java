package dev.taut.api;

import dev.taut.lang.Models;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.data.Change;
import dev.taut.lang.data.Layer;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.io.InputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes a model and its data, and compiles it. An instance is immutable, so threads can share
 * one; each method that adds something returns a changed copy.
 *
 * <p>A symbol is a {@link Number} or a {@link String}. A tuple is a {@link List} of symbols, or a
 * single symbol. Once any data is given here, the model's own choice of data is not used; {@link
 * #over} and {@link #change} keep it.
 */
public final class Taut {
  private final Path file;
  private final @Nullable String text;
  private final List<Path> dataFiles;
  private final List<Consumer<JavaData>> data;
  private final List<Layer> layers;
  private final long seed;

  private Taut(
      Path file,
      @Nullable String text,
      List<Path> dataFiles,
      List<Consumer<JavaData>> data,
      List<Layer> layers,
      long seed) {
    this.layers = layers;
    this.file = file;
    this.text = text;
    this.dataFiles = dataFiles;
    this.data = data;
    this.seed = seed;
  }

  /** The model in a file. */
  public static Taut model(Path file) {
    return new Taut(file, null, List.of(), List.of(), List.of(), CompileOptions.DEFAULT_SEED);
  }

  /** A model from its text. The file need not exist; findings name it, and tables lie beside it. */
  public static Taut model(Path file, String text) {
    return new Taut(file, text, List.of(), List.of(), List.of(), CompileOptions.DEFAULT_SEED);
  }

  /** Adds a data file. */
  public Taut data(Path dataFile) {
    return new Taut(file, text, plus(dataFiles, dataFile), data, layers, seed);
  }

  /** Gives a set its tuples, in the collection's order. */
  public Taut set(String name, Collection<?> tuples) {
    return set(name, List.of(), tuples);
  }

  /** Gives one member of an array of sets its tuples. */
  public Taut set(String name, List<?> subscripts, Collection<?> tuples) {
    List<?> member = List.copyOf(subscripts);
    List<List<?>> copy = tuples.stream().<List<?>>map(JavaData::asTuple).toList();
    return with(target -> target.set(name, member, copy));
  }

  /** Gives a parameter without subscripts its number. */
  public Taut parameter(String name, double value) {
    return parameter(name, Map.of(List.of(), value));
  }

  /** Gives a symbolic parameter without subscripts its string. */
  public Taut parameter(String name, String value) {
    return parameter(name, Map.of(List.of(), value));
  }

  /** Gives a parameter its values, each under the tuple of its subscripts. */
  public Taut parameter(String name, Map<?, ?> values) {
    Map<List<?>, Object> copy = new LinkedHashMap<>();
    values.forEach((subscripts, value) -> copy.put(JavaData.asTuple(subscripts), value));
    return with(target -> target.parameter(name, copy));
  }

  /** Lays a data file over all other data, and over earlier changes, member by member. */
  public Taut over(Path dataFile) {
    return new Taut(file, text, dataFiles, data, plus(layers, new Layer.DataFile(dataFile)), seed);
  }

  /**
   * Changes a parameter as {@code --set} does, as in {@code cost[*,Chicago]*=1.1}.
   *
   * @throws ModelException if the text is no change
   */
  public Taut change(String change) {
    try {
      Change parsed = Change.parse(change, Place.wholeFile("(" + change + ")"));
      return new Taut(file, text, dataFiles, data, plus(layers, parsed), seed);
    } catch (ModelError error) {
      throw new ModelException(error.findings());
    }
  }

  /** Sets the seed of the model's random numbers. */
  public Taut seed(long other) {
    return new Taut(file, text, dataFiles, data, layers, other);
  }

  /**
   * Builds the matrix. The model prints nothing and writes no file.
   *
   * @throws ModelException if the model or its data has a mistake, or a file cannot be read
   */
  public CompiledModel compile() {
    Source source;
    try {
      source = text == null ? Source.read(file) : new Source(file, text);
    } catch (InputException fault) {
      throw new ModelException(List.of(Finding.of(fault)));
    }
    Consumer<ModelData> fromJava =
        target -> data.forEach(part -> part.accept(new JavaData(target)));
    Compilation compilation =
        Models.check(source)
            .compile(
                CompileOptions.toRun(dataFiles, seed, source.beside(""), Console.SILENT)
                    .withLayers(layers)
                    .withMoreData(data.isEmpty() ? null : fromJava));
    return new CompiledModel(
        compilation,
        compilation.instance().orElseThrow(() -> new ModelException(compilation.findings())));
  }

  private Taut with(Consumer<JavaData> part) {
    return new Taut(file, text, dataFiles, plus(data, part), layers, seed);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
