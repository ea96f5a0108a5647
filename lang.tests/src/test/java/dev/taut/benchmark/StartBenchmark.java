package dev.taut.benchmark;

import dev.taut.lang.Models;
import dev.taut.lang.syntax.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Compares solving a small model with only starting Xtext and parsing it, under the same options.
 */
public final class StartBenchmark {
  private static final int RUNS = 11;
  private static final String PARSE_ONLY = "--parse-only";

  private StartBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 2 && arguments[0].equals(PARSE_ONLY)) {
      Models.parse(Source.read(Path.of(arguments[1])));
      return;
    }
    if (arguments.length != 1) {
      System.err.println("usage: benchmark start MODEL");
      System.exit(2);
    }
    // The class archive holds only if its jar comes first.
    String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator, 2);
    List<String> parse =
        List.of(
            "java",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseTransparentHugePages",
            "-XX:SharedArchiveFile=" + classPath[1].replaceFirst("jar$", "jsa"),
            "-cp",
            classPath[1] + File.pathSeparator + classPath[0],
            StartBenchmark.class.getName(),
            PARSE_ONLY,
            arguments[0]);
    List<Double> parsing = new ArrayList<>();
    List<Double> solving = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      parsing.add(Processes.run(parse).seconds());
      solving.add(Processes.run(List.of(Processes.LAUNCHER, "solve", arguments[0])).seconds());
    }
    double floor = Processes.median(parsing);
    double whole = Processes.median(solving);
    System.out.printf(
        Locale.ROOT,
        "start and parse %.3f s, taut solve %.3f s: %.2f times as long%n",
        floor,
        whole,
        whole / floor);
  }
}
