package dev.taut.ide.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Turns the first Ctrl-C into a request to stop; a second ends the process as usual. Java's only
 * way to do so is {@code sun.misc.Signal}, which a trimmed runtime may lack, hence the reflection.
 */
final class CtrlC implements AutoCloseable {
  private volatile boolean isPressed;
  private boolean isCaught;
  private @Nullable Object usualHandler;

  boolean isPressed() {
    return isPressed;
  }

  /** Catches the signal from now on. This costs start-up time, so short solves never ask. */
  synchronized void startCatching() {
    if (!isCaught) {
      isCaught = true;
      InvocationHandler onSignal =
          (proxy, method, arguments) -> {
            isPressed = true;
            close();
            return null;
          };
      try {
        Class<?>[] types = {Class.forName("sun.misc.SignalHandler")};
        usualHandler =
            install(Proxy.newProxyInstance(CtrlC.class.getClassLoader(), types, onSignal));
      } catch (ReflectiveOperationException unsupported) {
        usualHandler = null;
      }
    }
  }

  @Override
  public synchronized void close() {
    Object usual = usualHandler;
    usualHandler = null;
    try {
      if (usual != null) {
        install(usual);
      }
    } catch (ReflectiveOperationException workedBefore) {
      throw new IllegalStateException("the handler for Ctrl-C cannot be put back", workedBefore);
    }
  }

  /** Returns the handler that it replaces. */
  private static Object install(Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
  }
}
