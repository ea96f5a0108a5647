package dev.taut.benchmark;

import dev.taut.benchmark.Processes.Cost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Runs Taut and glpsol in turn, from a model to an MPS file. Without arguments it takes a model of
 * its own at two sizes, the second ten times the first.
 */
public final class TranslationBenchmark {
  private static final int RUNS = Integer.getInteger("taut.runs", 3);
  private static final String NETWORK =
      """
      set NODES := 1..%d;
      set WEEKS := 1..20;
      set STEPS := {1, 7, 31, 127, 511};
      param cost{n in NODES, s in STEPS} := 1 + (7 * n + 13 * s) mod 17;
      var flow{NODES, STEPS, WEEKS} >= 0;
      var stock{NODES, WEEKS} >= 0;
      minimize total: sum{n in NODES, s in STEPS, w in WEEKS} cost[n, s] * flow[n, s, w];
      s.t. balance{n in NODES, w in WEEKS}:
          sum{s in STEPS} (flow[(n - s - 1) mod card(NODES) + 1, s, w] - flow[n, s, w])
          + (if w > 1 then stock[n, w - 1]) - stock[n, w] = (n + w) mod 5 - 2;
      s.t. road{n in NODES, s in STEPS}: sum{w in WEEKS} flow[n, s, w] <= 40;
      end;
      """;

  private TranslationBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path matrix = Files.createTempFile("benchmark", ".mps");
    Path model = Files.createTempFile("network", ".mod");
    try {
      if (arguments.length > 0) {
        compare(arguments[0], List.of(arguments), matrix);
        return;
      }
      for (int nodes : new int[] {1_000, 10_000}) {
        Files.writeString(model, NETWORK.formatted(nodes));
        compare(nodes + " nodes", List.of(model.toString()), matrix);
      }
    } finally {
      Files.delete(matrix);
      Files.delete(model);
    }
  }

  private static void compare(String label, List<String> files, Path matrix)
      throws IOException, InterruptedException {
    List<Cost> ours = new ArrayList<>();
    List<Cost> theirs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      ours.add(
          Processes.run(
              Processes.command(
                  List.of(Processes.LAUNCHER, "compile"), files, "-o", matrix.toString())));
      theirs.add(
          Processes.run(
              Processes.command(
                  List.of("glpsol", "-m"), files, "--check", "--wfreemps", matrix.toString())));
    }
    Cost taut = median(ours);
    Cost glpsol = median(theirs);
    System.out.printf(
        Locale.ROOT,
        "%s: Taut %.2f s, %.0f MiB; glpsol %.2f s, %.0f MiB; %.1f times the speed in %.2f of the memory%n",
        label,
        taut.seconds(),
        taut.megabytes(),
        glpsol.seconds(),
        glpsol.megabytes(),
        glpsol.seconds() / taut.seconds(),
        taut.megabytes() / glpsol.megabytes());
  }

  private static Cost median(List<Cost> runs) {
    return new Cost(
        Processes.median(runs.stream().map(Cost::seconds).toList()),
        Processes.median(runs.stream().map(Cost::megabytes).toList()));
  }
}
