package dev.taut.benchmark;

import dev.taut.ide.lsp.Client;
import dev.taut.runtime.io.TextInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Times a syntax error in a large model while its analysis runs, and then watches the server's heap
 * over 1,000 edits of a small one.
 */
public final class EditorBenchmark {
  private static final int EDITS = 1_000;
  private static final Pattern HEAP_TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

  private EditorBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: benchmark editor MODEL [DATA...]");
      System.exit(2);
    }
    Path model = Path.of(arguments[0]).toAbsolutePath();
    String data =
        Arrays.stream(arguments)
            .skip(1)
            .map(file -> " \"" + Path.of(file).toAbsolutePath() + "\"")
            .collect(Collectors.joining());
    String text = (data.isEmpty() ? "" : "# taut: data" + data + "\n") + TextInput.read(model);
    try (Client client = new Client(List.of(Processes.LAUNCHER))) {
      client.open(model, text);
      client.await(model, "redundant-constraint");
      List<Double> delays = new ArrayList<>();
      for (int edit = 0; edit < 15; edit++) {
        client.type(model, text);
        Thread.sleep(200L * edit);
        long start = System.nanoTime();
        client.type(model, "var ;\n" + text);
        client.await(model, "syntax-error");
        delays.add((System.nanoTime() - start) / 1e6);
      }
      System.out.printf(
          Locale.ROOT,
          "from an edit to its syntax error: median %.0f ms, at most %.0f ms%n",
          Processes.median(delays),
          Collections.max(delays));
      for (int edit = 1; edit <= EDITS; edit++) {
        client.type(
            model, "var x >= 0, <= 1; maximize z: x; s.t. c: x <= " + (edit + 1) + "; data;");
        client.await(model, "redundant-constraint");
        if (edit % (EDITS / 4) == 0) {
          System.out.printf(
              Locale.ROOT,
              "live heap after %d edits: %.2f MiB%n",
              edit,
              liveMegabytes(client.pid()));
        }
      }
    }
  }

  private static double liveMegabytes(long pid) throws IOException {
    Process histogram =
        new ProcessBuilder("jcmd", Long.toString(pid), "GC.class_histogram").start();
    Matcher total =
        HEAP_TOTAL.matcher(
            new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    return total.find() ? Double.parseDouble(total.group(1)) / (1 << 20) : Double.NaN;
  }
}
