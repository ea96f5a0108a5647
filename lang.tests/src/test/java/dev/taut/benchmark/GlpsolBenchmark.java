package dev.taut.benchmark;

import dev.taut.runtime.format.ProblemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs glpsol and its stand-in in turn, with the command line that otoole and Pyomo give. */
public final class GlpsolBenchmark {
  private static final int MODEL_RUNS = 3;
  private static final int MATRIX_RUNS = 21;

  private GlpsolBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: benchmark glpsol MODEL DATA... | FILE.lp | FILE.mps");
      System.exit(2);
    }
    boolean isMatrix = ProblemFiles.isProblemFile(Path.of(arguments[0]));
    String format = !isMatrix ? "-m" : arguments[0].contains(".lp") ? "--lp" : "--freemps";
    Path problem = Files.createTempFile("problem", ".glp");
    Path solution = Files.createTempFile("solution", ".txt");
    String[] outputs = {"--wglp", problem.toString(), "-w", solution.toString()};
    List<String> files = List.of(arguments);
    List<Double> theirs = new ArrayList<>();
    List<Double> ours = new ArrayList<>();
    try {
      for (int run = 0; run < (isMatrix ? MATRIX_RUNS : MODEL_RUNS); run++) {
        List<String> standIn = List.of(Processes.LAUNCHER, "glpsol", format);
        theirs.add(
            Processes.run(Processes.command(List.of("glpsol", format), files, outputs)).seconds());
        ours.add(Processes.run(Processes.command(standIn, files, outputs)).seconds());
      }
    } finally {
      Files.delete(problem);
      Files.delete(solution);
    }
    System.out.printf(
        Locale.ROOT,
        "glpsol %.3f s, taut glpsol %.3f s: %.2f times as fast%n",
        Processes.median(theirs),
        Processes.median(ours),
        Processes.median(theirs) / Processes.median(ours));
  }
}
