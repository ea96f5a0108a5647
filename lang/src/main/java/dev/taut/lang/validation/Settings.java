package dev.taut.lang.validation;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code taut.properties} nearest to a model: in its folder, or else in one above. */
public final class Settings {
  public static final String FILE_NAME = "taut.properties";

  private static final String SEVERITY = "severity.";
  private static final String OFF = "off";
  private static final List<String> OTHER_KEYS = List.of("deep", "generate");

  private final Properties properties = new Properties();
  private final Map<Code, Optional<Severity>> severities = new EnumMap<>(Code.class);
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Source source;

  private Settings() {}

  public static Settings nearestTo(Path input) {
    Settings settings = new Settings();
    for (Path folder = input.toAbsolutePath().normalize().getParent();
        folder != null;
        folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(FILE_NAME))) {
        settings.read(folder.resolve(FILE_NAME));
        break;
      }
    }
    return settings;
  }

  /** What is wrong with the file. */
  public List<Finding> findings() {
    return findings;
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(properties.getProperty(key)).map(String::strip);
  }

  /** Whether builds and {@code check} run the deep analysis unasked. */
  public boolean isDeep() {
    return get("deep").filter("true"::equals).isPresent();
  }

  /** The findings with the severities that are set, less those that are off. */
  public List<Finding> applyTo(List<Finding> found) {
    return found.stream()
        .flatMap(
            finding ->
                severities
                    .getOrDefault(finding.code(), Optional.of(finding.severity()))
                    .map(finding::withSeverity)
                    .stream())
        .toList();
  }

  private void read(Path file) {
    try {
      source = Source.read(file);
      properties.load(new StringReader(source.text()));
    } catch (IOException | IllegalArgumentException | InputException fault) {
      findings.add(
          Finding.of(
              Code.BAD_SETTING,
              Place.wholeFile(file.toString()),
              "cannot read the settings: " + fault.getMessage()));
    }
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      if (key.startsWith(SEVERITY)) {
        setSeverity(key, get(key).orElseThrow());
      } else if (!OTHER_KEYS.contains(key)) {
        complain(
            key,
            "there is no setting `"
                + key
                + "`"
                + (Code.withLabel(key).isPresent()
                    ? "; did you mean `" + SEVERITY + key + "`?"
                    : Spelling.suggestion(key, OTHER_KEYS)));
      } else if (key.equals("deep") && !List.of("true", "false").contains(get(key).orElseThrow())) {
        complain(key, "`deep` is true or false");
      }
    }
  }

  private void setSeverity(String key, String value) {
    Optional<Severity> severity =
        Arrays.stream(Severity.values()).filter(level -> level.label().equals(value)).findFirst();
    if (severity.isEmpty() && !value.equals(OFF)) {
      complain(key, "a severity is error, warning, info, hint or off, not `" + value + "`");
      return;
    }
    adjustable(key.substring(SEVERITY.length()), message -> complain(key, message))
        .ifPresent(code -> severities.put(code, severity));
  }

  /** The code with a label, if a user may silence it; else the complaint goes to the consumer. */
  static Optional<Code> adjustable(String label, Consumer<String> complain) {
    Optional<Code> code = Code.withLabel(label).filter(found -> !found.isFault());
    if (code.isEmpty()) {
      List<String> labels =
          Arrays.stream(Code.values()).filter(known -> !known.isFault()).map(Code::label).toList();
      complain.accept(
          "`"
              + label
              + "` is not a finding that can be silenced"
              + Spelling.suggestion(label, labels));
    }
    return code;
  }

  /** Reports a fault in the line of a key that the file has. */
  public void complain(String key, String message) {
    Source file = Objects.requireNonNull(source);
    int start = Math.max(file.text().lastIndexOf(key), 0);
    findings.add(
        Finding.of(
            Code.BAD_SETTING,
            file.place(start, Math.min(start + key.length(), file.text().length())),
            message));
  }
}
