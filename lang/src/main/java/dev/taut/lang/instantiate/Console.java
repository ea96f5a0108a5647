package dev.taut.lang.instantiate;

import java.util.function.Consumer;

/** Where a model's {@code printf} and {@code display} go. */
public record Console(Consumer<String> out, Consumer<String> error) {
  public static final Console SILENT = new Console(text -> {}, text -> {});
}
