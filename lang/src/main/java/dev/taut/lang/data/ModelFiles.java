package dev.taut.lang.data;

import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.io.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The files of one run. What the model writes is held back until {@link #commit}, so a run that
 * fails or only checks leaves every file as it was, and the model can still read its own output.
 */
public final class ModelFiles {
  private final Path model;
  private final Path workingFolder;
  private final Map<Path, String> unsaved;
  private final Fence fence;
  private final Set<Path> inputs = new LinkedHashSet<>();
  private final Map<Path, Draft> drafts = new LinkedHashMap<>();
  private final Map<Path, List<Area>> areasRead = new HashMap<>();
  private final Databases databases;

  /** A model may append to one file a million times. */
  private final Map<String, Path> written = new HashMap<>();

  /** One that amends holds all that the file had, so it may take the place of an input. */
  private record Draft(Path name, ByteArrayOutputStream bytes, boolean appends, boolean amends) {}

  /**
   * Starts with nothing read or written.
   *
   * @param unsaved an editor's text of open files, by absolute path
   */
  public ModelFiles(
      Path model, Path workingFolder, Map<Path, String> unsaved, Fence fence, Databases databases) {
    this.model = model;
    this.workingFolder = workingFolder;
    this.unsaved = unsaved;
    this.fence = fence;
    this.databases = databases;
    inputs.add(model);
  }

  /** The model, and every file that was read for it or looked for. */
  public Set<Path> inputs() {
    return Collections.unmodifiableSet(inputs);
  }

  /** A copy that goes its own way. */
  public ModelFiles copy() {
    ModelFiles copy = new ModelFiles(model, workingFolder, unsaved, fence, databases.copy());
    copy.inputs.addAll(inputs);
    drafts.forEach(
        (file, draft) ->
            copy.put(
                file, draft.name(), draft.bytes().toByteArray(), draft.appends(), draft.amends()));
    areasRead.forEach((file, areas) -> copy.areasRead.put(file, new ArrayList<>(areas)));
    return copy;
  }

  private void put(Path file, Path name, byte[] contents, boolean appends, boolean amends) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(contents.length);
    bytes.writeBytes(contents);
    drafts.put(file, new Draft(name, bytes, appends, amends));
  }

  public Databases databases() {
    return databases;
  }

  /**
   * Refuses an output that would take the place of an input, or of a file that the model writes.
   */
  public void requireFree(Path output) {
    if (drafts.containsKey(absolute(output))) {
      throw new InputException(output, "the model writes this file too; name another");
    }
    OutputFile.requireNotInput(output, inputs);
  }

  /** Hands over the outputs that have relative names, to a caller that writes them elsewhere. */
  public Map<Path, byte[]> takeRelativeOutputs() {
    Map<Path, byte[]> taken = new LinkedHashMap<>();
    drafts.values().stream()
        .filter(draft -> !draft.name().isAbsolute())
        .forEach(draft -> taken.put(draft.name(), draft.bytes().toByteArray()));
    drafts.values().removeIf(draft -> !draft.name().isAbsolute());
    return taken;
  }

  public boolean exists(Path file) {
    return unsaved.containsKey(absolute(file)) || (fence.allows(file) && Files.exists(file));
  }

  public Reader open(Path file) {
    Draft draft = drafts.get(absolute(file));
    if (draft != null && !(draft.appends() && fence.allows(file) && Files.exists(file))) {
      return new StringReader(draft.bytes().toString(StandardCharsets.UTF_8));
    }
    inputs.add(file);
    String text = unsaved.get(absolute(file));
    return text == null ? TextInput.open(fence.require(file)) : new StringReader(text);
  }

  /**
   * A table that the model names: in the working folder, as for glpsol, or else beside the model.
   */
  public Path locate(String name) {
    Path here = resolve(name);
    Path beside = model.resolveSibling(name);
    return drafts.containsKey(absolute(here)) || exists(here) || !exists(beside) ? here : beside;
  }

  public String readText(Path file) {
    return TextInput.read(file, open(file));
  }

  public byte[] readBytes(Path file) {
    Draft draft = drafts.get(absolute(file));
    if (draft != null) {
      return draft.bytes().toByteArray();
    }
    inputs.add(file);
    try {
      return Files.readAllBytes(fence.require(file));
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  /** Takes note of an input that a library is about to open. */
  public void requireInput(Path file) {
    inputs.add(file);
    FileFaults.refuseFolder(fence.require(file));
    if (!Files.exists(file)) {
      throw FileFaults.reading(file, new NoSuchFileException(file.toString()));
    }
  }

  public void noteRead(Path workbook, Area area) {
    areasRead.computeIfAbsent(identity(workbook), unused -> new ArrayList<>()).add(area);
  }

  public List<Area> areasRead(Path workbook) {
    return areasRead.getOrDefault(identity(workbook), List.of());
  }

  /** The same for all names of a file. */
  private Path identity(Path file) {
    try {
      return fence.allows(file) ? file.toRealPath() : absolute(file);
    } catch (IOException absent) {
      return absolute(file);
    }
  }

  /** Changes a part of the file that {@link #locate} finds. A new file starts without bytes. */
  public void amend(String name, UnaryOperator<byte[]> change) {
    Path file = locate(name);
    boolean isNew = !drafts.containsKey(absolute(file)) && !exists(file);
    byte[] contents = change.apply(isNew ? new byte[0] : readBytes(file));
    put(absolute(file), Path.of(name), contents, false, true);
  }

  /** Starts a file anew or goes on with it, and gives the place to put its bytes. */
  public ByteArrayOutputStream write(String name, boolean appends) {
    Path file = written.computeIfAbsent(name, first -> absolute(resolve(name)));
    if (!appends) {
      drafts.remove(file);
    }
    return drafts
        .computeIfAbsent(
            file, unused -> new Draft(Path.of(name), new ByteArrayOutputStream(), appends, false))
        .bytes();
  }

  /** Writes each file whole, with the folders that it needs, and then the databases' tables. */
  public void commit() {
    commit(inputs);
  }

  /** The same, where only these of the inputs must not be overwritten. */
  public void commit(Iterable<Path> kept) {
    drafts.forEach(
        (file, draft) ->
            OutputFile.requireNotInput(fence.require(file), draft.amends() ? List.of() : kept));
    drafts.forEach(
        (file, draft) -> {
          try {
            if (file.getParent() != null && !Files.exists(file.getParent())) {
              Files.createDirectories(file.getParent());
            }
          } catch (IOException fault) {
            throw FileFaults.writing(file, fault);
          }
          OutputFile.write(
              file,
              stream -> {
                if (draft.appends() && Files.isRegularFile(file)) {
                  Files.copy(file, stream);
                }
                draft.bytes().writeTo(stream);
              });
        });
    drafts.clear();
    databases.commit(address -> true);
  }

  private Path resolve(String name) {
    try {
      return workingFolder.resolve(name);
    } catch (InvalidPathException invalid) {
      throw new BadValue("'" + name + "' cannot be the name of a file");
    }
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }
}
