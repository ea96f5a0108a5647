package dev.taut.ide.cli;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.highs.HighsLibrary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** What {@code taut --version} prints. */
final class Version {
  private Version() {}

  static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  static List<String> lines() {
    Optional<String> obstacle = HighsLibrary.whyUnavailable();
    String engines =
        Arrays.stream(EngineChoice.values())
            .filter(
                engine ->
                    engine != EngineChoice.AUTO
                        && (engine != EngineChoice.HIGHS || obstacle.isEmpty()))
            .map(EngineChoice::label)
            .collect(Collectors.joining(", "));
    List<String> lines = new ArrayList<>(List.of("taut " + number(), "engines: " + engines));
    obstacle.ifPresent(why -> lines.add("highs is not at hand: " + why));
    return lines;
  }
}
