package dev.taut.lang.compile;

import dev.taut.lang.data.Change;
import dev.taut.lang.data.Databases;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.Layer;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code taut.properties} nearest to a model: in its folder, or else in one above. */
public final class Settings {
  public static final String FILE_NAME = "taut.properties";

  private static final String SEVERITY = "severity.";
  private static final String DATABASE = "database.";
  private static final String OFF = "off";

  private final Set<Product> products = EnumSet.noneOf(Product.class);
  private final Map<Code, Optional<Severity>> severities = new EnumMap<>(Code.class);
  private final List<Finding> findings = new ArrayList<>();
  private final List<Finding> faults = new ArrayList<>();
  private final List<Layer> layers = new ArrayList<>();
  private final String inputName;
  private final Map<String, Databases.Named> databases =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private boolean isDeep;
  private @Nullable Source source;

  private Settings(Path input) {
    inputName = String.valueOf(input.getFileName());
  }

  public static Settings nearestTo(Path input) {
    return nearestTo(input, Fence.NONE);
  }

  static Settings nearestTo(Path input, Fence fence) {
    Settings settings = new Settings(input);
    for (Path folder = input.toAbsolutePath().normalize().getParent();
        folder != null;
        folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(FILE_NAME))
          && fence.allows(folder.resolve(FILE_NAME))) {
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

  /** The changes that cannot be read. They stop the work, which would else be on other data. */
  List<Finding> faults() {
    return faults;
  }

  /** What the keys {@code over} and {@code set} lay over this model's data. */
  public List<Layer> layers() {
    return Collections.unmodifiableList(layers);
  }

  /** What a build generates. */
  public Set<Product> products() {
    return Collections.unmodifiableSet(products);
  }

  /** The databases that {@code table} statements may name. */
  Map<String, Databases.Named> databases() {
    return databases;
  }

  /** Whether builds and {@code check} run the deep analysis unasked. */
  public boolean isDeep() {
    return isDeep;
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
    Properties properties = new Properties();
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
      set(key, properties.getProperty(key).strip());
    }
  }

  private void set(String key, String value) {
    if (key.startsWith(SEVERITY)) {
      setSeverity(key, value);
    } else if (key.matches("(over|set)(\\..+)?")) {
      if (!key.contains(".") || key.substring(key.indexOf('.') + 1).equals(inputName)) {
        addLayers(key, value);
      }
    } else if (key.startsWith(DATABASE)) {
      if (value.startsWith("jdbc:")) {
        Path folder = Objects.requireNonNull(source).beside("");
        databases.put(key.substring(DATABASE.length()), new Databases.Named(value, folder));
      } else {
        complain(key, "a database's address starts with `jdbc:`");
      }
    } else if (key.equals("deep")) {
      isDeep = value.equals("true");
      if (!isDeep && !value.equals("false")) {
        complain(key, "`deep` is true or false");
      }
    } else if (key.equals("generate")) {
      Pattern.compile("[\\s,]+")
          .splitAsStream(value)
          .filter(word -> !word.isEmpty())
          .forEach(
              word ->
                  Arrays.stream(Product.values())
                      .filter(product -> product.name().equalsIgnoreCase(word))
                      .findFirst()
                      .ifPresentOrElse(
                          products::add,
                          () ->
                              complain(
                                  key,
                                  "`generate` takes mps, lp, reduced, solution and results, not `"
                                      + word
                                      + "`")));
    } else {
      String suggestion =
          Code.withLabel(key).isPresent()
              ? "; did you mean `" + SEVERITY + key + "`?"
              : Spelling.suggestion(key, List.of("deep", "generate", "over", "set"));
      complain(key, "there is no setting `" + key + "`" + suggestion);
    }
  }

  private void addLayers(String key, String value) {
    Source file = Objects.requireNonNull(source);
    Matcher line =
        Pattern.compile("(?m)^\\h*" + Pattern.quote(key) + "[\\s=:]").matcher(file.text());
    int from = line.results().mapToInt(found -> found.end()).max().orElse(0);
    boolean isFiles = key.startsWith("over");
    for (String item : isFiles ? Directives.words(value) : Change.split(value, ';')) {
      int start = file.text().indexOf(item, from);
      from = start < 0 ? from : start + item.length();
      int nameLength = item.replaceFirst("(?sU)\\W.*", "").length();
      Place place =
          start < 0
              ? Place.wholeFile(file.path().toString())
              : file.place(start, start + nameLength);
      try {
        if (!item.isEmpty()) {
          layers.add(isFiles ? new Layer.DataFile(file.beside(item)) : Change.parse(item, place));
        }
      } catch (ModelError error) {
        faults.addAll(error.findings());
      } catch (InvalidPathException invalid) {
        faults.add(
            Finding.of(Code.FILE_ERROR, place, "`" + item + "` cannot be the name of a file"));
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
  private void complain(String key, String message) {
    Source file = Objects.requireNonNull(source);
    int start = Math.max(file.text().lastIndexOf(key), 0);
    findings.add(
        Finding.of(
            Code.BAD_SETTING,
            file.place(start, Math.min(start + key.length(), file.text().length())),
            message));
  }
}
