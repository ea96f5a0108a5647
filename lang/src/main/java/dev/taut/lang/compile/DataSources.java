package dev.taut.lang.compile;

import dev.taut.lang.data.Change;
import dev.taut.lang.data.DataReader;
import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Layer;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Chooses where a model's data comes from, and reads it. */
final class DataSources {
  private final ParsedModel model;
  private final TautResource resource;
  private final Directives directives;
  private final CompileOptions options;
  private final ModelFiles files;

  DataSources(ParsedModel model, CompileOptions options) {
    this.model = model;
    this.resource = model.written();
    this.directives = model.directives();
    this.options = options;
    this.files =
        new ModelFiles(
            model.path(),
            options.workingFolder(),
            options.unsaved(),
            options.fence(),
            new Databases(options.databaseUse(), model.settings().databases()));
  }

  ModelFiles files() {
    return files;
  }

  /** Whether there is a data file or a data section, even an empty one. */
  boolean exist() {
    return !dataFiles().isEmpty()
        || !overlays().isEmpty()
        || resource.sections().dataStart().isPresent();
  }

  List<ModelData.Mention> mentions() {
    ModelData own = new ModelData(model.resource().model(), model.types());
    ModelData chosen = new ModelData(model.resource().model(), model.types());
    readOwnData(own);
    readInto(chosen);
    return Stream.of(own, chosen).flatMap(read -> read.mentions().stream()).distinct().toList();
  }

  List<Path> dataFiles() {
    if (!options.dataFiles().isEmpty() || options.moreData() != null) {
      return options.dataFiles();
    }
    if (!directives.dataFiles().isEmpty()) {
      return directives.dataFiles().stream().map(Directives.DataFile::path).toList();
    }
    Path beside = resource.source().beside(Source.stem(model.path()) + ".dat");
    Path shouted = resource.source().beside(Source.stem(model.path()) + ".DAT");
    return resource.sections().dataStart().isPresent()
        ? List.of()
        : Stream.of(beside, shouted)
            .filter(file -> files.exists(file) && !file.equals(model.path()))
            .limit(1)
            .toList();
  }

  /** Reads all the data, and gives its errors. */
  List<Finding> readInto(ModelData data) {
    List<Finding> findings = new ArrayList<>();
    List<Path> dataFiles = dataFiles();
    dataFiles.forEach(file -> findings.addAll(read(file, data)));
    if (options.moreData() != null) {
      try {
        options.moreData().accept(data);
      } catch (ModelError error) {
        findings.addAll(error.findings());
      }
    } else if (dataFiles.isEmpty()) {
      findings.addAll(readOwnData(data));
    }
    for (Layer layer : layers()) {
      try {
        if (layer instanceof Layer.DataFile file) {
          findings.addAll(read(file.path(), data.newLayer()));
        } else {
          data.change((Change) layer);
        }
      } catch (ModelError error) {
        findings.addAll(error.findings());
      }
    }
    return findings;
  }

  /** The files that are laid over the others. */
  List<Path> overlays() {
    return layers().stream()
        .filter(Layer.DataFile.class::isInstance)
        .map(file -> ((Layer.DataFile) file).path())
        .toList();
  }

  private List<Layer> layers() {
    return Stream.concat(model.settings().layers().stream(), options.layers().stream()).toList();
  }

  private List<Finding> read(Path file, ModelData data) {
    try (Reader reader = files.open(file)) {
      return DataReader.read(reader, Place.inLine(file.toString(), 1, 1, 0), data);
    } catch (IOException fault) {
      return List.of(Finding.of(FileFaults.reading(file, fault)));
    } catch (InputException fault) {
      return List.of(
          directives.dataFiles().stream()
              .filter(named -> named.path().equals(file) && fault.line() == 0)
              .findFirst()
              .map(named -> Finding.of(Code.FILE_ERROR, named.place(), fault.toString()))
              .orElseGet(() -> Finding.of(fault)));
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
}
