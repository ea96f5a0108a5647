package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a finding stands among the others.
 *
 * @param declaration the name of what it is on
 * @param follows the declarations of the roots that it only passes on
 * @param isAlways whether it is proved for all data
 * @param rank the lower, the likelier it is to show a mistake
 */
@Internal
public record Standing(
    @Nullable String declaration, List<String> follows, boolean isAlways, int rank) {
  public static final int UNRANKED = Integer.MAX_VALUE;

  public Standing {
    follows = List.copyOf(follows);
  }

  public static Standing on(@Nullable String declaration) {
    return new Standing(declaration, List.of(), false, UNRANKED);
  }
}
