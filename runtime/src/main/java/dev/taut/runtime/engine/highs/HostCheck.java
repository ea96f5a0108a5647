package dev.taut.runtime.engine.highs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Refuses the systems on which HiGHS would load, and then crash the process. */
final class HostCheck {
  private static final String CPP_RUNTIME = "msvcp140.dll";

  /** Code from Visual C++ 14.40 on leaves a mutex in a state that older runtimes crash on. */
  private static final int OLDEST_SAFE = 14 << 16 | 40;

  /** A DLL's version record starts with this signature, and has the version 8 bytes on. */
  private static final String VERSION_RECORD = "\u00bd\u0004\u00ef\u00fe\0\0\1\0";

  private HostCheck() {}

  static void requireSafe(String system) throws IOException {
    Path loaded = Path.of("/proc/self/maps");
    if (system.equals("win32")) {
      String windows = Objects.requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows");
      // Java loads its own copy first, and a process has only one.
      requireNewCppRuntime(
          List.of(Path.of(System.getProperty("java.home"), "bin"), Path.of(windows, "System32")));
    } else if (Files.isReadable(loaded)) {
      requireGlibc(Files.readString(loaded, StandardCharsets.ISO_8859_1));
    }
  }

  /** Checks the C++ runtime in the first of the folders that has one. */
  static void requireNewCppRuntime(List<Path> folders) throws IOException {
    Path file =
        folders.stream()
            .map(folder -> folder.resolve(CPP_RUNTIME))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(() -> new IOException("it needs the Visual C++ runtime, " + CPP_RUNTIME));
    byte[] content = Files.readAllBytes(file);
    int record = new String(content, StandardCharsets.ISO_8859_1).lastIndexOf(VERSION_RECORD);
    int at = record + VERSION_RECORD.length();
    int version =
        record < 0 || at + Integer.BYTES > content.length
            ? 0
            : ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt(at);
    if (version < OLDEST_SAFE) {
      throw new IOException(
          file
              + (version == 0
                  ? " has no version"
                  : " is version " + (version >> 16) + "." + (version & 0xffff))
              + ", and HiGHS crashes with one before 14.40; a newer Java brings a newer one");
    }
  }

  static void requireGlibc(String loadedLibraries) throws IOException {
    if (loadedLibraries.contains("/ld-musl-")) {
      throw new IOException("it is built for glibc, and this Java runs on musl");
    }
  }
}
