package dev.taut.benchmark;

import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Solves models with SOS1 and SOS2 sets beside SCIP and CBC, as whole processes on the same MPS
 * files and to the same gap.
 */
public final class SetPeersBenchmark {
  private static final String GAP = "0.0001";

  private static final Pattern SOLVED =
      Pattern.compile(
          "^Optimal|optimal solution found|gap limit reached|Result - Optimal", Pattern.MULTILINE);

  private SetPeersBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 2) {
      System.err.println("usage: benchmark set-peers SECONDS PATH_OF_SCIP");
      System.exit(2);
    }
    String limit = arguments[0];
    Path folder =
        Files.createDirectories(
            Path.of(Processes.LAUNCHER).resolveSibling("lang.tests/target/sets"));
    System.out.printf(
        "Seconds, of at most %s%n%-22s %8s %8s %8s%n", limit, "", "Taut", "SCIP", "CBC");
    double[] logs = new double[3];
    List<Problem> models = SetModels.large();
    for (Problem model : models) {
      String file = folder.resolve(model.name() + ".mps").toString();
      ProblemFiles.write(model, Path.of(file));
      String sense = model.sense() == Sense.MAXIMIZE ? "max" : "min";
      List<List<String>> commands =
          List.of(
              List.of(Processes.LAUNCHER, "solve", file, "--gap", GAP, "--time-limit", limit),
              List.of(
                  arguments[1],
                  "-c",
                  "set limits gap "
                      + GAP
                      + " set limits time "
                      + limit
                      + " read "
                      + file
                      + " optimize quit"),
              List.of("cbc", file, sense, "ratio", GAP, "sec", limit, "solve"));
      System.out.printf("%-22s", model.name());
      for (int k = 0; k < logs.length; k++) {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(commands.get(k)).redirectErrorStream(true).start();
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        boolean isSolved = process.waitFor() == 0 && SOLVED.matcher(log).find();
        double seconds = isSolved ? (System.nanoTime() - start) / 1e9 : Double.parseDouble(limit);
        System.out.printf(isSolved ? " %8.1f" : "     over", seconds);
        logs[k] += Math.log(seconds) / models.size();
      }
      System.out.println();
    }
    System.out.printf(
        "%-22s %8.1f %8.1f %8.1f%n",
        "geometric mean", Math.exp(logs[0]), Math.exp(logs[1]), Math.exp(logs[2]));
  }
}
