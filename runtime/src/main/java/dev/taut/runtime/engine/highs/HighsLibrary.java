package dev.taut.runtime.engine.highs;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the bundled library, unpacks it once into the user's cache folder, and loads it. */
public final class HighsLibrary {
  private static final String VERSION = "1.12.0";

  /** The Linux builds' RUNPATH. Each empty entry stands for the working directory. */
  private static final String UNSAFE_RUNPATH = "\0:::::::\0";

  /** As long as the other, and means the library's own folder. */
  private static final String SAFE_RUNPATH = "\0$ORIGIN\0";

  private static @Nullable NativeLibrary library;
  private static @Nullable String failure;

  private HighsLibrary() {}

  /** Loads the library if need be, and says why if that fails. */
  public static synchronized Optional<String> whyUnavailable() {
    if (library == null && failure == null) {
      try {
        HostCheck.requireSafe(system());
        library = load();
      } catch (IOException | LinkageError | SecurityException | InvalidPathException e) {
        failure = String.valueOf(e.getMessage()).lines().findFirst().orElse(e.toString());
      }
    }
    return Optional.ofNullable(failure);
  }

  /** Why an earlier attempt to load the library failed. This makes no attempt of its own. */
  public static synchronized Optional<String> knownFailure() {
    return Optional.ofNullable(failure);
  }

  static synchronized NativeLibrary get() {
    Optional<String> reason = whyUnavailable();
    if (library == null) {
      throw new IllegalStateException("HiGHS cannot load: " + reason.orElseThrow());
    }
    return library;
  }

  private static NativeLibrary load() throws IOException {
    try {
      return NativeLibrary.getInstance(unpack(cacheFolder()).toString());
    } catch (IOException | UnsatisfiedLinkError cacheUnusable) {
      Path folder = Files.createTempDirectory("taut");
      folder.toFile().deleteOnExit();
      Path file = unpack(folder);
      file.toFile().deleteOnExit();
      return NativeLibrary.getInstance(file.toString());
    }
  }

  /** The library's file in a folder, put there whole if it is missing or cut short. */
  static Path unpack(Path folder) throws IOException {
    String resource = "ortools-" + platform() + "/" + fileName();
    Path target = folder.toAbsolutePath().resolve(fileName());
    var url = HighsLibrary.class.getResource(resource);
    if (url == null) {
      throw new IOException("this build has no HiGHS for " + platform());
    }
    var connection = url.openConnection();
    try (InputStream in = connection.getInputStream()) {
      if (!Files.isRegularFile(target) || Files.size(target) != connection.getContentLengthLong()) {
        byte[] content = in.readAllBytes();
        writeAtomically(target, system().equals("linux") ? withSafeRunpath(content) : content);
      }
    }
    return target;
  }

  private static void writeAtomically(Path target, byte[] content) throws IOException {
    Path folder = Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path partial = Files.createTempFile(folder, "highs", ".part");
    try {
      Files.write(partial, content);
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Keeps the loader from taking, say, a libstdc++ that lies beside a model. */
  private static byte[] withSafeRunpath(byte[] content) throws IOException {
    int position = new String(content, StandardCharsets.ISO_8859_1).indexOf(UNSAFE_RUNPATH);
    if (position < 0) {
      throw new IOException("the bundled HiGHS has an unknown library search path");
    }
    byte[] replacement = SAFE_RUNPATH.getBytes(StandardCharsets.ISO_8859_1);
    System.arraycopy(replacement, 0, content, position, replacement.length);
    return content;
  }

  private static Path cacheFolder() throws IOException {
    String configured = System.getenv(system().equals("win32") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    Path home = Path.of(System.getProperty("user.home", ""));
    Path cache =
        configured != null && Path.of(configured).isAbsolute()
            ? Path.of(configured)
            : home.resolve(system().equals("darwin") ? "Library/Caches" : ".cache");
    if (!cache.isAbsolute()) {
      throw new IOException("there is no home folder");
    }
    return cache.resolve("taut").resolve("highs-" + VERSION + "-" + platform());
  }

  private static String fileName() {
    return switch (system()) {
      case "win32" -> "highs.dll";
      case "darwin" -> "libhighs.1.dylib";
      default -> "libhighs.so.1";
    };
  }

  private static String platform() {
    String architecture = System.getProperty("os.arch", "");
    boolean intel = architecture.equals("amd64") || architecture.equals("x86_64");
    return system() + "-" + (intel ? "x86-64" : architecture);
  }

  private static String system() {
    String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    if (name.startsWith("windows")) {
      return "win32";
    }
    return name.startsWith("mac") ? "darwin" : name;
  }
}
