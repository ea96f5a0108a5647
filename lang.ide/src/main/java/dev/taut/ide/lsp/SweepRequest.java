package dev.taut.ide.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.taut.lang.Models;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Scenario;
import dev.taut.lang.compile.ScenarioResult;
import dev.taut.lang.compile.ShownExpressions;
import dev.taut.lang.compile.Sweep;
import dev.taut.lang.data.Change;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.engine.SolveOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The command {@code taut.sweep}: what a client asks to vary and to show, and its answer. */
record SweepRequest(List<String> vary, String show) {
  /** The listener hears how far it has come. */
  JsonObject answer(
      ParsedModel parsed, CompileOptions base, SolveOptions options, Consumer<String> listener) {
    JsonObject answer = new JsonObject();
    try {
      List<Scenario> scenarios =
          Scenario.grid(vary.stream().map(text -> Change.series("Vary", text)).toList());
      if (vary.isEmpty() || parsed.hasFault()) {
        answer.addProperty(
            "error",
            vary.isEmpty()
                ? "Name a parameter and its values, such as `freight=80..120 by 5`."
                : "The model has an error.");
        return answer;
      }
      List<String> expressions =
          Change.split(show, ';').stream().filter(text -> !text.isEmpty()).toList();
      AtomicInteger done = new AtomicInteger();
      List<ScenarioResult> results =
          new Sweep(
                  new ShownExpressions(parsed, expressions, Models::parse),
                  scenarios,
                  base,
                  options)
              .run(
                  Runtime.getRuntime().availableProcessors(),
                  last ->
                      listener.accept(
                          done.incrementAndGet()
                              + " of "
                              + Spelling.count(scenarios.size(), "scenario")));
      if (results.stream().allMatch(result -> result.status() == null)) {
        answer.addProperty("error", results.get(0).remark());
      } else {
        Gson json = new Gson();
        answer.add("axes", json.toJsonTree(changes(scenarios.get(0)).map(Change::target).toList()));
        answer.add("scenarios", json.toJsonTree(results.stream().map(SweepRequest::line).toList()));
      }
    } catch (ModelError error) {
      answer.addProperty("error", error.getMessage());
    }
    return answer;
  }

  private static Map<String, Object> line(ScenarioResult result) {
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("values", changes(result.scenario()).map(Change::value).toList());
    line.put("status", result.label());
    result.objective().ifPresent(objective -> line.put("objective", objective));
    // JSON has no infinite numbers.
    Map<String, Object> shown = new LinkedHashMap<>(result.shown());
    shown.replaceAll(
        (name, value) ->
            value instanceof Double number && !Double.isFinite(number) ? value.toString() : value);
    line.put("shown", shown);
    line.put("remark", result.remark());
    return line;
  }

  private static Stream<Change> changes(Scenario scenario) {
    return scenario.layers().stream().map(Change.class::cast);
  }
}
