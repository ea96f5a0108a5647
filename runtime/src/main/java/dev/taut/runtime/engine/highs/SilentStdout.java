package dev.taut.runtime.engine.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Points C's {@code stdout} at the null device while HiGHS runs, because it prints some debugging
 * lines whatever its options say. Java writes to the descriptor itself, and is not affected.
 * Windows has no such variable.
 */
final class SilentStdout {
  private static @Nullable Pointer variable;
  private static @Nullable Pointer nullDevice;
  private static @Nullable Pointer original;
  private static int runs;

  private SilentStdout() {}

  static synchronized void begin() {
    if (variable == null && !Platform.isWindows()) {
      NativeLibrary process = NativeLibrary.getProcess();
      nullDevice = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
      variable = process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
    }
    if (runs++ == 0 && variable != null && nullDevice != null) {
      original = variable.getPointer(0);
      variable.setPointer(0, nullDevice);
    }
  }

  static synchronized void end() {
    if (--runs == 0 && variable != null && original != null) {
      variable.setPointer(0, original);
    }
  }
}
