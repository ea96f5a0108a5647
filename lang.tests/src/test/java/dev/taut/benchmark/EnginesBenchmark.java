package dev.taut.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * What {@code auto} rests on: each engine's time after presolve in a fresh process, so with the
 * loading of HiGHS and the warming of Java in it.
 */
public final class EnginesBenchmark {
  private static final List<String> ENGINES = List.of("builtin", "highs", "auto");

  private EnginesBenchmark() {}

  public static void main(String[] files) throws IOException, InterruptedException {
    if (files.length == 0) {
      System.err.println("usage: benchmark engines FILE...");
      System.exit(2);
    }
    System.out.printf("%-20s %9s %9s %9s %9s%n", "seconds", "nonzeros", "builtin", "highs", "auto");
    double[] totals = new double[ENGINES.size()];
    for (String file : files) {
      System.out.printf("%-20s", Path.of(file).getFileName());
      for (int k = 0; k < totals.length; k++) {
        JsonObject report = solve(file, ENGINES.get(k));
        double seconds = report.getAsJsonObject("seconds").get("solve").getAsDouble();
        totals[k] += seconds;
        if (k == 0) {
          System.out.printf(" %9d", report.getAsJsonObject("reduced").get("nonzeros").getAsInt());
        }
        boolean stopped = List.of("feasible", "limit").contains(report.get("status").getAsString());
        System.out.printf(" %9s", String.format(stopped ? ">%.2f" : "%.2f", seconds));
      }
      System.out.println();
    }
    System.out.printf("%-30s %9.2f %9.2f %9.2f%n", "total", totals[0], totals[1], totals[2]);
  }

  private static JsonObject solve(String file, String engine)
      throws IOException, InterruptedException {
    String taut = Processes.LAUNCHER;
    Process process =
        new ProcessBuilder(taut, "solve", file, "--engine", engine, "--time-limit", "60", "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (List.of(1, 2).contains(process.waitFor())) {
      throw new IOException("taut cannot solve " + file + ": " + output);
    }
    return JsonParser.parseString(output).getAsJsonObject();
  }
}
