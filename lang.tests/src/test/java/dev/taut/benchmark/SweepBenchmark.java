package dev.taut.benchmark;

import dev.taut.lang.syntax.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares one {@code taut sweep} with a run of glpsol for each of its scenarios. */
public final class SweepBenchmark {
  private static final int SCENARIOS = 20;

  private SweepBenchmark() {}

  /** glpsol gets the model without its reports, since a sweep leaves those out too. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 3) {
      System.err.println("usage: benchmark sweep MODEL DATA PARAMETER");
      System.exit(2);
    }
    Path folder =
        Files.createDirectories(
            Path.of(Processes.LAUNCHER).resolveSibling("lang.tests/target/sweep"));
    String text = Source.read(Path.of(arguments[0])).text();
    String name = arguments[2];
    int declared = text.indexOf(';', find(text, "\\bparam\\s+" + name + "\\b"));
    String body = text.substring(declared, find(text, "(?m)^\\s*solve\\s*;|\\z"));
    Path table = folder.resolve("sweep.csv");
    double start = Processes.childSeconds();
    double taut =
        Processes.run(
                Processes.command(
                    List.of(Processes.LAUNCHER, "sweep"),
                    List.of(arguments[0], arguments[1]),
                    "--vary",
                    name + "*=0.81..1 by 0.01",
                    "-o",
                    table.toString()))
            .seconds();
    double between = Processes.childSeconds();
    List<String> lines = Files.readAllLines(table);
    double glpsol = 0;
    double deviation = 0;
    for (int k = 1; k <= SCENARIOS; k++) {
      String[] fields = lines.get(k).split(",", -1);
      String scaled = body.replaceAll("\\b" + name + "\\s*\\[[^]]*]", "(" + fields[0] + " * $0)");
      Path model =
          Files.writeString(
              folder.resolve("scenario.mod"), text.substring(0, declared) + scaled + "\nend;\n");
      Path solution = folder.resolve("scenario.sol");
      glpsol +=
          Processes.run(
                  List.of(
                      "glpsol",
                      "-m",
                      model.toString(),
                      "-d",
                      arguments[1],
                      "-w",
                      solution.toString()))
              .seconds();
      double optimum =
          Double.parseDouble(
              Files.readString(solution).replaceFirst("(?sm).*?^s [^\\n]* (\\S+)$.*", "$1"));
      deviation = Math.max(deviation, Math.abs(Double.parseDouble(fields[2]) / optimum - 1));
    }
    System.out.printf(
        Locale.ROOT,
        "taut sweep %.1f s, %d runs of glpsol %.1f s: %.1f times as fast, %.1f in processor time; optima differ by %.0e%n",
        taut,
        SCENARIOS,
        glpsol,
        glpsol / taut,
        (Processes.childSeconds() - between) / (between - start),
        deviation);
  }

  private static int find(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().start();
  }
}
