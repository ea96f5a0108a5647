package dev.taut.ide.edit;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;

import com.google.common.hash.Hashing;
import dev.taut.lang.data.Fence;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.io.TextInput;
import dev.taut.runtime.io.TextRewrite;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;

/** The files that the editor may list, read and save. Names are relative, with slashes. */
final class Folder {
  static final int MOST_BYTES = 32 << 20;

  private static final int MOST_LOOKED_AT = 10_000;
  private static final String EXTENSIONS = "mod, dat, txt, csv, gmpl, mathprog, model, properties";
  private static final Pattern EDITABLE =
      Pattern.compile("(?is).*\\.(" + EXTENSIONS.replace(", ", "|") + ")");
  private static final Set<String> BUILD_FOLDERS = Set.of("node_modules", "target");

  private final Path root;
  private final String first;
  private final Fence fence;

  /** The stamp changes when the file does, and is cheap enough to poll. */
  record Entry(String name, String stamp) {}

  record Listing(String uri, String first, List<Entry> files, boolean isComplete) {}

  /** The version names the file's bytes, and is empty if there is no file. */
  record Contents(String text, String version) {}

  /** The file to show first may have any name, or be empty. */
  Folder(Path folder, String first) {
    this.root = folder.toAbsolutePath().normalize();
    this.first = first;
    this.fence = Fence.around(root);
  }

  Fence fence() {
    return fence;
  }

  /** Goes breadth first, so that a huge folder still shows the files near its top. */
  Listing list() {
    List<Entry> files = new ArrayList<>();
    Queue<Path> folders = new ArrayDeque<>(List.of(root));
    int lookedAt = 0;
    while (!folders.isEmpty() && lookedAt < MOST_LOOKED_AT) {
      for (Path path : children(folders.remove())) {
        lookedAt++;
        String own = path.getFileName().toString();
        String name =
            root.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          if (!own.startsWith(".") && !BUILD_FOLDERS.contains(own)) {
            folders.add(path);
          }
        } else if (isEditable(name) && Files.isRegularFile(path) && fence.allows(path)) {
          files.add(new Entry(name, path.toFile().lastModified() + "-" + path.toFile().length()));
        }
      }
    }
    files.sort(Comparator.comparing(Entry::name));
    return new Listing(root.toUri().toString(), first, files, lookedAt < MOST_LOOKED_AT);
  }

  Contents read(String name) {
    Path file = resolve(name);
    // The version comes first: a change between the two reads then makes a conflict, not a loss.
    String version = versionOf(file);
    return new Contents(version.isEmpty() ? "" : TextInput.read(file), version);
  }

  /** Replaces the file if it still has the version that the editor saw, and gives the new one. */
  synchronized String save(String name, Contents contents) {
    Path file = resolve(name);
    byte[] bytes = TextRewrite.of(file, bytesOf(file), contents.text());
    try {
      Files.createDirectories(file.resolveSibling("."));
    } catch (IOException fault) {
      throw FileFaults.writing(file, fault);
    }
    OutputFile.write(
        file,
        draft -> {
          draft.write(bytes);
          draft.flush();
          // Checked last, to leave another program the shortest time before the draft moves in.
          if (!versionOf(file).equals(contents.version())) {
            throw new Refusal(HTTP_CONFLICT, name + " was changed outside this editor");
          }
        });
    return hash(bytes);
  }

  private Path resolve(String name) {
    try {
      Path file = root.resolve(name);
      if (!Path.of(name).isAbsolute() && fence.allows(file) && isEditable(name)) {
        return file;
      }
    } catch (InvalidPathException invalid) {
      throw new Refusal(HTTP_FORBIDDEN, "that cannot be the name of a file");
    }
    throw new Refusal(
        HTTP_FORBIDDEN, "a file must lie in the folder, not be hidden, and end in " + EXTENSIONS);
  }

  private boolean isEditable(String name) {
    boolean isHidden = ("/" + name.replace('\\', '/')).contains("/.");
    return (!first.isEmpty() && name.equals(first))
        || (!isHidden && EDITABLE.matcher(name).matches());
  }

  private static List<Path> children(Path folder) {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path child : stream) {
        if (children.size() == MOST_LOOKED_AT) {
          break;
        }
        children.add(child);
      }
      return children;
    } catch (IOException | DirectoryIteratorException unreadable) {
      return children;
    }
  }

  private static String versionOf(Path file) {
    return Files.exists(file) ? hash(bytesOf(file)) : "";
  }

  private static byte[] bytesOf(Path file) {
    try {
      if (!Files.exists(file)) {
        return new byte[0];
      }
      if (!Files.isRegularFile(file)) {
        throw new Refusal(HTTP_FORBIDDEN, file.getFileName() + " is not a plain file");
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new Refusal(
            HTTP_ENTITY_TOO_LARGE,
            file.getFileName() + " is too large to edit here, though a model can still read it");
      }
      return Files.readAllBytes(file);
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  private static String hash(byte[] bytes) {
    return Hashing.sha256().hashBytes(bytes).toString();
  }
}
