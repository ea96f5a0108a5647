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
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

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

  private record Draft(Path name, ByteArrayOutputStream bytes, boolean appends) {}

  /**
   * Starts with nothing read or written.
   *
   * @param unsaved an editor's text of open files, by absolute path
   */
  public ModelFiles(Path model, Path workingFolder, Map<Path, String> unsaved, Fence fence) {
    this.model = model;
    this.workingFolder = workingFolder;
    this.unsaved = unsaved;
    this.fence = fence;
    inputs.add(model);
  }

  /** The model, and every file that was read for it or looked for. */
  public Set<Path> inputs() {
    return Collections.unmodifiableSet(inputs);
  }

  /** A copy that goes its own way. */
  public ModelFiles copy() {
    ModelFiles copy = new ModelFiles(model, workingFolder, unsaved, fence);
    copy.inputs.addAll(inputs);
    drafts.forEach(
        (file, draft) ->
            copy.write(draft.name().toString(), draft.appends())
                .writeBytes(draft.bytes().toByteArray()));
    return copy;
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

  /** Starts a file anew or goes on with it, and gives the place to put its bytes. */
  public ByteArrayOutputStream write(String name, boolean appends) {
    Path file = absolute(resolve(name));
    if (!appends) {
      drafts.remove(file);
    }
    return drafts
        .computeIfAbsent(
            file, unused -> new Draft(Path.of(name), new ByteArrayOutputStream(), appends))
        .bytes();
  }

  /** Writes each file whole, and makes the folders that it needs. */
  public void commit() {
    commit(inputs);
  }

  /** The same, where only these of the inputs must not be overwritten. */
  public void commit(Iterable<Path> kept) {
    drafts.keySet().forEach(file -> OutputFile.requireNotInput(fence.require(file), kept));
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
