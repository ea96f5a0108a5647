package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipException;

/** Puts the platform's exceptions into a user's words. */
@Internal
public final class FileFaults {
  private FileFaults() {}

  /** Systems differ in what they say of a folder that is opened as a file. */
  public static void refuseFolder(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file, "this is a folder, not a file");
    }
  }

  public static InputException reading(Path file, IOException fault) {
    String message;
    if (fault instanceof EOFException) {
      message = "the compressed file is cut short";
    } else if (fault instanceof ZipException) {
      message = "the compressed file is damaged";
    } else if (fault instanceof NoSuchFileException) {
      message = "no such file";
    } else {
      message = "cannot read the file: " + cause(fault);
    }
    return withCause(file, message, fault);
  }

  public static InputException writing(Path file, IOException fault) {
    String why = fault instanceof NoSuchFileException ? "its folder does not exist" : cause(fault);
    return withCause(file, "cannot write the file: " + why, fault);
  }

  private static String cause(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String text = fault instanceof FileSystemException f ? f.getReason() : fault.getMessage();
    return Objects.requireNonNullElse(text, "input or output failed").toLowerCase(Locale.ROOT);
  }

  private static InputException withCause(Path file, String message, IOException fault) {
    InputException exception = new InputException(file, message);
    exception.initCause(fault);
    return exception;
  }
}
