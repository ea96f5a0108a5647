package dev.taut.lang.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that is laid over a model's data, and over the layers before it. */
public sealed interface Layer permits Layer.DataFile, Change {
  /** A data file whose values replace those already given, member by member. */
  record DataFile(Path path) implements Layer {
    @Override
    public String toString() {
      return path.toString();
    }
  }

  static String describe(List<Layer> layers) {
    return layers.stream().map(Layer::toString).collect(Collectors.joining(", "));
  }

  /** The files, and then the changes. */
  static List<Layer> of(List<Path> files, List<Change> changes) {
    return Stream.<Layer>concat(files.stream().map(DataFile::new), changes.stream()).toList();
  }
}
