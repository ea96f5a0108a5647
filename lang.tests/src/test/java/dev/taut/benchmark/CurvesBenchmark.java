package dev.taut.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Solves a transport model with 400 concave curves of 8 pieces, beside CBC and glpsol on the two
 * usual ways to write it with binaries. Times are processor time, of a whole process; CBC is given
 * a matrix.
 */
public final class CurvesBenchmark {
  private static final int SIDE = 20;
  private static final int PIECES = 8;
  private static final String GAP = "0.0001";

  private static final String COMMON =
      """
      set I := 1..%d; set K := 1..%d;
      param supply{I}; param demand{I}; param rate{I, I, K};
      param width{i in I, j in I} := min(supply[i], demand[j]) / card(K);
      var ship{I, I} >= 0;
      s.t. out{i in I}: sum{j in I} ship[i, j] <= supply[i];
      s.t. into{j in I}: sum{i in I} ship[i, j] = demand[j];
      """
          .formatted(SIDE, PIECES);
  private static final String CURVES =
      """
      minimize cost: sum{i in I, j in I}
        <<{k in K: k < card(K)} k * width[i, j]; {k in K} rate[i, j, k]>> ship[i, j];
      """;
  private static final String WEIGHTS =
      """
      var share{I, I, 0..card(K)} >= 0; var pick{I, I, K} binary;
      s.t. link{i in I, j in I}: ship[i, j] = sum{k in K} k * width[i, j] * share[i, j, k];
      s.t. whole{i in I, j in I}: sum{k in 0..card(K)} share[i, j, k] = 1;
      s.t. one{i in I, j in I}: sum{k in K} pick[i, j, k] = 1;
      s.t. near{i in I, j in I, k in 0..card(K)}: share[i, j, k] <= sum{p in K: p = k or p = k + 1} pick[i, j, p];
      minimize cost: sum{i in I, j in I, k in K} (sum{p in 1..k} rate[i, j, p]) * width[i, j] * share[i, j, k];
      """;
  private static final String INCREMENTS =
      """
      var part{i in I, j in I, K} >= 0, <= width[i, j]; var past{I, I, 2..card(K)} binary;
      s.t. link{i in I, j in I}: ship[i, j] = sum{k in K} part[i, j, k];
      s.t. full{i in I, j in I, k in 2..card(K)}: part[i, j, k - 1] >= width[i, j] * past[i, j, k];
      s.t. empty{i in I, j in I, k in 2..card(K)}: part[i, j, k] <= width[i, j] * past[i, j, k];
      minimize cost: sum{i in I, j in I, k in K} rate[i, j, k] * part[i, j, k];
      """;

  private final Path folder;
  private final String limit;
  private final String data;

  private CurvesBenchmark(Path folder, String limit, int supply, long seed) {
    this.folder = folder;
    this.limit = limit;
    this.data = data(new Random(seed), supply);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length < 3) {
      System.err.println("usage: benchmark curves SECONDS SUPPLY SEED...");
      System.exit(2);
    }
    Path folder =
        Files.createDirectories(
            Path.of(Processes.LAUNCHER).resolveSibling("lang.tests/target/curves"));
    for (int k = 2; k < arguments.length; k++) {
      System.out.println("seed " + arguments[k]);
      new CurvesBenchmark(
              folder, arguments[0], Integer.parseInt(arguments[1]), Long.parseLong(arguments[k]))
          .run();
    }
  }

  private void run() throws IOException, InterruptedException {
    double taut =
        time(
            "taut, curves",
            Double.NaN,
            "Optimal: cost = (\\S+)",
            Processes.LAUNCHER,
            "solve",
            write("curves", CURVES),
            "--gap",
            GAP,
            "--time-limit",
            limit);
    for (String form : List.of("weights", "increments")) {
      String model = write(form, form.equals("weights") ? WEIGHTS : INCREMENTS);
      Processes.run(List.of("glpsol", "--check", "-m", model, "--wlp", model + ".lp"));
      time(
          "cbc, " + form,
          taut,
          "(?s)Result - Optimal.*?Objective value:\\s+(\\S+)",
          "cbc",
          model + ".lp",
          "-ratio",
          GAP,
          "-timeMode",
          "elapsed",
          "-seconds",
          limit,
          "solve");
      time(
          "glpsol, " + form,
          taut,
          "mip = +(\\S+) .*\\n(?:INTEGER OPTIMAL|RELATIVE MIP GAP)",
          "glpsol",
          "-m",
          model,
          "--mipgap",
          GAP,
          "--tmlim",
          limit);
    }
  }

  private double time(String title, double tautSeconds, String optimum, String... command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    double start = Processes.childSeconds();
    new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
    double seconds = Processes.childSeconds() - start;
    Matcher found = Pattern.compile(optimum).matcher(Files.readString(log));
    System.out.printf(
        Locale.ROOT,
        "  %-20s %6.1f s %6.2f of Taut's  %s%n",
        title,
        seconds,
        Double.isNaN(tautSeconds) ? 1 : seconds / tautSeconds,
        found.find() ? found.group(1) : "not finished");
    return seconds;
  }

  private String write(String name, String form) throws IOException {
    return Files.writeString(folder.resolve(name + ".mod"), COMMON + form + data).toString();
  }

  /**
   * Sites lie in a square, each piece is 2 to 20% cheaper than the last, and less supply is harder.
   */
  private static String data(Random random, int supply) {
    double[] at = random.doubles(4L * SIDE, 0, 100).toArray();
    StringBuilder text = new StringBuilder("data;\nparam: supply demand :=\n");
    text.append(
        IntStream.rangeClosed(1, SIDE)
            .mapToObj(
                i -> i + " " + random.nextInt(supply, 2 * supply) + " " + random.nextInt(40, 100))
            .collect(Collectors.joining("\n")));
    text.append(";\nparam rate :=");
    for (int i = 0; i < SIDE; i++) {
      for (int j = 0; j < SIDE; j++) {
        double rate = 10 + Math.hypot(at[4 * i] - at[4 * j + 2], at[4 * i + 1] - at[4 * j + 3]);
        for (int k = 1; k <= PIECES; k++) {
          text.append(String.format(Locale.ROOT, "%n%d %d %d %.2f", i + 1, j + 1, k, rate));
          rate *= random.nextDouble(0.8, 0.98);
        }
      }
    }
    return text.append(";\nend;\n").toString();
  }
}
