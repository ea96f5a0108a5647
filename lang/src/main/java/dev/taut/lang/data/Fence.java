package dev.taut.lang.data;

import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Says which files may be touched at all. */
@FunctionalInterface
public interface Fence {
  Fence NONE = file -> true;

  /** Allows what lies in a folder once every link is followed, whether or not it exists yet. */
  static Fence around(Path folder) {
    try {
      Path root = folder.toRealPath();
      return file -> isInside(root, file.toAbsolutePath());
    } catch (IOException fault) {
      throw FileFaults.reading(folder, fault);
    }
  }

  boolean allows(Path file);

  /** The message is the same whether or not the file exists. */
  default Path require(Path file) {
    if (!allows(file)) {
      throw new InputException(file, "the file is outside the folder that the editor was given");
    }
    return file;
  }

  private static boolean isInside(Path root, Path file) {
    Path existing = file;
    Path rest = Path.of("");
    while (existing.getParent() != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      rest = existing.getFileName().resolve(rest);
      existing = existing.getParent();
    }
    try {
      // Windows drops `missing/..` before it looks, so what follows could be an unchecked link.
      for (Path name : rest) {
        if (name.toString().equals("..")) {
          return false;
        }
      }
      return existing.toRealPath().startsWith(root);
    } catch (IOException danglingLink) {
      return false;
    }
  }
}
