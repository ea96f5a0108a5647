package dev.taut.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compares the slopes, and the search for a typo, with a plain solve of the same model. */
public final class DataBenchmark {
  private static final int RUNS = 5;
  private static final int NO_OPTIMUM = 3;

  private DataBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 3) {
      System.err.println("usage: benchmark data MODEL DATA DATA_WITH_A_TYPO");
      System.exit(2);
    }
    List<String> solve = List.of(Processes.LAUNCHER, "solve");
    List<String> clean = List.of(arguments[0], arguments[1]);
    List<Double> plain = new ArrayList<>();
    List<Double> slopes = new ArrayList<>();
    List<Double> suspects = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      plain.add(Processes.run(Processes.command(solve, clean)).seconds());
      slopes.add(Processes.run(Processes.command(solve, clean, "--sensitivity")).seconds());
      suspects.add(
          Processes.run(Processes.command(solve, List.of(arguments[0], arguments[2])), NO_OPTIMUM)
              .seconds());
    }
    double base = Processes.median(plain);
    System.out.printf(
        Locale.ROOT,
        "solve %.2f s; with the slopes %.2f times that; with the typo, its suspects and a repair %.2f times%n",
        base,
        Processes.median(slopes) / base,
        Processes.median(suspects) / base);
  }
}
