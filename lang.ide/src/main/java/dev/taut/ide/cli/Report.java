package dev.taut.ide.cli;

import com.google.gson.stream.JsonWriter;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Size;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What a command has to say. A person gets it as it comes; {@code --json} gets one object at the
 * end.
 */
public final class Report {
  private final Terminal terminal;
  private final boolean isJson;
  private final PrintWriter findingStream;
  private final FindingPrinter printer;
  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, Json> keys = new LinkedHashMap<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private boolean isInLine;
  private boolean hasModelPrinted;

  /** Writes one JSON value. */
  @FunctionalInterface
  public interface Json {
    void write(JsonWriter json) throws IOException;
  }

  /**
   * Makes an empty report.
   *
   * @param areFindingsTheResult whether they go to standard output, and not to standard error
   */
  Report(Terminal terminal, boolean isJson, boolean areFindingsTheResult) {
    this.terminal = terminal;
    this.isJson = isJson;
    this.findingStream = areFindingsTheResult ? terminal.out() : terminal.error();
    this.printer = new FindingPrinter(findingStream, terminal.hasColour());
  }

  public Terminal terminal() {
    return terminal;
  }

  /** Where the model's own output goes. With JSON, that is standard error. */
  Console console() {
    return new Console(
        isJson ? terminal.error()::print : this::printModelText, terminal.error()::print);
  }

  private void printModelText(String text) {
    terminal.out().print(text);
    hasModelPrinted = true;
    isInLine = text.isEmpty() ? isInLine : !text.endsWith("\n");
  }

  boolean hasModelPrinted() {
    return hasModelPrinted;
  }

  /** A line for a person. JSON leaves it out. */
  public void say(String line) {
    if (!isJson) {
      terminal.out().println((isInLine ? "\n" : "") + line);
      isInLine = false;
    }
  }

  public void add(List<Finding> found) {
    add(found, finding -> true);
  }

  /** JSON gets them all. */
  void add(List<Finding> found, Predicate<Finding> isPrinted) {
    findings.addAll(found);
    if (!isJson) {
      terminal.out().flush();
      List<Finding> printed =
          Finding.withoutWhatDataExplains(found).stream().filter(isPrinted).toList();
      printed.forEach(printer::print);
      printed.stream()
          .filter(finding -> finding.code() == Code.INFEASIBLE && !finding.blamesData())
          .findFirst()
          .ifPresent(printer::printConflict);
      findingStream.flush();
    }
  }

  /** A line for a person, among the findings. */
  void note(String line) {
    if (!isJson) {
      findingStream.println(line);
      findingStream.flush();
    }
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  public void put(String key, Json value) {
    keys.put(key, value);
  }

  public void putStatus(String status) {
    put("status", json -> json.value(status));
  }

  public void putSize(String key, Size size) {
    put(
        key,
        json ->
            json.beginObject()
                .name("rows")
                .value(size.rows())
                .name("columns")
                .value(size.columns())
                .name("nonzeros")
                .value(size.nonzeros())
                .endObject());
  }

  public void putSeconds(String stage, double time) {
    seconds.put(stage, time);
  }

  /** Writes a number as briefly as it can be read back; null if it is not finite. */
  public static void number(JsonWriter json, double number) throws IOException {
    json.jsonValue(Double.isFinite(number) ? Decimals.format(number) : null);
  }

  void close() {
    if (isJson) {
      try {
        writeJson(new JsonWriter(terminal.out()));
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      terminal.out().println();
    }
    terminal.flush();
  }

  private void writeJson(JsonWriter json) throws IOException {
    json.beginObject();
    Json status = keys.remove("status");
    if (status != null) {
      status.write(json.name("status"));
    }
    for (Map.Entry<String, Json> key : keys.entrySet()) {
      key.getValue().write(json.name(key.getKey()));
    }
    json.name("findings").beginArray();
    for (Finding finding : findings) {
      writeFinding(json, finding);
    }
    json.endArray();
    if (!seconds.isEmpty()) {
      json.name("seconds").beginObject();
      for (Map.Entry<String, Double> stage : seconds.entrySet()) {
        number(json.name(stage.getKey()), Math.rint(1e4 * stage.getValue()) / 1e4);
      }
      json.endObject();
    }
    json.endObject();
  }

  static void writeFinding(JsonWriter json, Finding finding) throws IOException {
    json.beginObject()
        .name("code")
        .value(finding.code().label())
        .name("severity")
        .value(finding.severity().label());
    writePlace(json, finding.place());
    if (finding.declaration().isPresent()) {
      json.name("declaration").value(finding.declaration().get());
    }
    if (finding.isAlways()) {
      json.name("always").value(true);
    }
    if (!finding.follows().isEmpty()) {
      writeNames(json.name("follows"), finding.follows());
    }
    json.name("message").value(finding.message());
    writeNames(json.name("members"), finding.members());
    writeNames(json.name("because"), finding.because());
    if (!finding.notes().isEmpty()) {
      writeNames(json.name("notes"), finding.notes());
    }
    if (!finding.data().isEmpty()) {
      writeData(json.name("data"), finding.data());
    }
    json.endObject();
  }

  private static void writePlace(JsonWriter json, Place place) throws IOException {
    json.name("file").value(place.file());
    if (place.line() > 0) {
      json.name("line").value(place.line()).name("column").value(place.column());
    }
    if (!place.cell().isEmpty()) {
      json.name("cell").value(place.cell());
    }
  }

  static void writeData(JsonWriter json, List<DataValue> values) throws IOException {
    json.beginArray();
    for (DataValue value : values) {
      json.beginObject().name("name").value(value.name());
      number(json.name("value"), value.value());
      writePlace(json, value.place());
      if (value.repair().isPresent()) {
        number(json.name("repair"), value.repair().getAsDouble());
      }
      if (value.slope().isPresent()) {
        number(json.name("slope"), value.slope().getAsDouble());
      }
      json.endObject();
    }
    json.endArray();
  }

  static void writeNames(JsonWriter json, List<String> names) throws IOException {
    json.beginArray();
    for (String name : names) {
      json.value(name);
    }
    json.endArray();
  }
}
