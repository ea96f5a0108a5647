package dev.taut.benchmark;

import dev.taut.benchmark.Processes.Cost;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Reads a table of three fields with each driver, at two sizes, beside glpsol on the CSV file. Then
 * it offers a workbook that unpacks to 1 GiB.
 */
public final class TablesBenchmark {
  private static final String WRITER =
      "table t{k in 1..%d} OUT %s: 'site' & k div 1000 ~ site, k mod 1000 ~ week, 1 + k mod 97 / 8 ~ demand;%nend;%n";
  private static final String READER =
      """
      set S dimen 2; param demand{S};
      table t IN %s: S <- [site, week], demand;
      check sum{(s, w) in S} demand[s, w] > 0;
      end;
      """;

  private TablesBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("tables");
    Path model = folder.resolve("a.mod");
    List<String> compile =
        List.of(Processes.LAUNCHER, "compile", model.toString(), "-o", folder + "/a.lp");
    try {
      for (int rows : new int[] {100_000, 1_000_000}) {
        for (String form :
            List.of("'CSV' '%s.csv'", "'xlsx' '%s.xlsx'", "'JDBC' 'jdbc:sqlite:%s.db' 't'")) {
          String table = form.formatted(folder.resolve("t" + rows));
          String label = rows + " rows, " + form.split("'")[1];
          Files.writeString(model, WRITER.formatted(rows, table));
          print(label + ", writing", Processes.run(compile));
          Files.writeString(model, READER.formatted(table));
          print(label + ", reading", Processes.run(compile));
          if (form.contains("CSV")) {
            print(
                label + ", glpsol",
                Processes.run(List.of("glpsol", "--check", "-m", model.toString())));
          }
        }
      }
      Files.writeString(model, READER.formatted("'xlsx' '" + swelling(folder) + "'"));
      print("refusing a workbook that swells", Processes.run(compile, 1));
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private static Path swelling(Path folder) throws IOException {
    Path file = folder.resolve("swelling.xlsx");
    try (OutputStream stream = Files.newOutputStream(file);
        ZipOutputStream zip = new ZipOutputStream(stream)) {
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      for (int k = 0; k < 1024; k++) {
        zip.write(new byte[1 << 20]);
      }
    }
    return file;
  }

  private static void print(String label, Cost cost) {
    System.out.printf(
        Locale.ROOT, "%s: %.2f s, %.0f MiB%n", label, cost.seconds(), cost.megabytes());
  }
}
