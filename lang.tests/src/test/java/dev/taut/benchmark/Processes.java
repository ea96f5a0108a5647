package dev.taut.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs whole processes, and measures them. */
final class Processes {
  static final String LAUNCHER = System.getProperty("taut.launcher");

  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  /** Wall time and peak memory. The memory is 0 where the system has no {@code /proc}. */
  record Cost(double seconds, double megabytes) {}

  private Processes() {}

  /** A command, then a model, then its data files as options. */
  static List<String> command(List<String> start, List<String> files, String... rest) {
    List<String> command = new ArrayList<>(start);
    command.add(files.get(0));
    files.stream().skip(1).forEach(data -> command.addAll(List.of("-d", data)));
    command.addAll(List.of(rest));
    return command;
  }

  static Cost run(List<String> command) throws IOException, InterruptedException {
    return run(command, 0);
  }

  static Cost run(List<String> command, int status) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    double megabytes = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      megabytes = Math.max(megabytes, peakMegabytes(process.pid()));
    }
    if (process.exitValue() != status) {
      throw new IOException(
          String.join(" ", command) + " ended with status " + process.exitValue());
    }
    return new Cost((System.nanoTime() - start) / 1e9, megabytes);
  }

  /** The processor time of the calling thread, which ignores other load. */
  static double threadSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** The processor time of all processes that this one has waited for, on Linux. */
  static double childSeconds() throws IOException {
    String[] fields =
        Files.readString(Path.of("/proc/self/stat")).replaceFirst(".*\\) ", "").split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / 100.0;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private static double peakMegabytes(long pid) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Double.parseDouble(peak.group(1)) / 1024 : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
