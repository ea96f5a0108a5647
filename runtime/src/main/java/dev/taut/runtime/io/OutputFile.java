package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: the bytes go to a draft beside it, which then takes its place.
 * A name that ends in {@code .gz} is compressed. Every fault is an {@link InputException}.
 */
@Internal
public final class OutputFile {
  private static final int BLOCK = 1 << 16;

  /** Writes the contents to a buffered stream, which it need not close. */
  @FunctionalInterface
  public interface Body {
    void writeTo(OutputStream stream) throws IOException;
  }

  private OutputFile() {}

  public static void write(Path file, Body body) {
    if (Files.isDirectory(file)) {
      throw new InputException(file, "cannot write the file: it is a folder");
    }
    try {
      if (!Files.exists(file)) {
        replace(file, file, body);
      } else if (Files.isRegularFile(file)) {
        replace(file, file.toRealPath(), body);
      } else {
        // A pipe or a device has no old contents to keep, and must stay what it is.
        fill(file, Files.newOutputStream(file), body);
      }
    } catch (IOException fault) {
      throw FileFaults.writing(file, fault);
    } catch (UncheckedIOException fault) {
      throw FileFaults.writing(file, Objects.requireNonNull(fault.getCause()));
    }
  }

  /** Writes the text as UTF-8. */
  public static void writeText(Path file, CharSequence text) {
    write(file, stream -> stream.write(text.toString().getBytes(StandardCharsets.UTF_8)));
  }

  /** Refuses an output that is one of the inputs, under whatever name. */
  public static void requireNotInput(Path output, Iterable<Path> inputs) {
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
          throw new InputException(output, "the output would overwrite an input; name another");
        }
      }
    } catch (IOException fault) {
      throw FileFaults.writing(output, fault);
    }
  }

  private static void replace(Path name, Path target, Body body) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".taut-" + tag + ".tmp");
    OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    try (stream) {
      draft.toFile().deleteOnExit(); // Ctrl-C skips the finally block.
      PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (exists && view != null) {
        view.setPermissions(Files.getPosixFilePermissions(target));
      }
      fill(name, stream, body);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes the contents to a stream and closes it, compressed if the name says so. */
  public static void fill(Path name, OutputStream file, Body body) throws IOException {
    boolean compressed = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try (file;
        OutputStream stream =
            new BufferedOutputStream(compressed ? new ParallelGzip(file) : file, BLOCK)) {
      body.writeTo(stream);
    }
  }
}
