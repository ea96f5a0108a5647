package dev.taut.lang.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The forms that a solution's tables are written in. Each replaces those tables, and no more. */
public enum ResultFiles {
  FOLDER,
  WORKBOOK,
  SQLITE;

  private static final int LONGEST_FILE_NAME = 200;

  /** Empty for any other file. */
  public static Optional<ResultFiles> named(String output) {
    String name = output.toLowerCase(Locale.ROOT);
    if (name.endsWith("/") || name.endsWith(File.separator) || Files.isDirectory(Path.of(output))) {
      return Optional.of(FOLDER);
    }
    if (name.endsWith(".xlsx")) {
      return Optional.of(WORKBOOK);
    }
    return name.matches(".*\\.(sqlite3?|db)") ? Optional.of(SQLITE) : Optional.empty();
  }

  /**
   * Every fault is an {@link InputException}.
   *
   * @param approve may refuse a file, before any is written
   */
  public void write(List<Grid> tables, Path target, Consumer<Path> approve) {
    try {
      approve.accept(target);
      if (this == FOLDER) {
        writeFolder(asFiles(tables), target, approve);
      } else if (this == WORKBOOK) {
        writeWorkbook(tables, target);
      } else {
        writeDatabase(renamed(tables, Integer.MAX_VALUE), target);
      }
    } catch (IOException fault) {
      throw FileFaults.writing(target, fault);
    } catch (BadValue refused) {
      throw new InputException(target, refused.reason());
    }
  }

  /** The tables under the names of their CSV files. */
  public static List<Grid> asFiles(List<Grid> tables) {
    return renamed(tables, LONGEST_FILE_NAME).stream()
        .map(table -> table.named(table.name() + ".csv"))
        .toList();
  }

  private static void writeFolder(List<Grid> tables, Path folder, Consumer<Path> approve)
      throws IOException {
    tables.forEach(table -> approve.accept(folder.resolve(table.name())));
    if (Files.isRegularFile(folder)) {
      throw new InputException(folder, "this is a file, not a folder");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    for (Grid table : tables) {
      OutputFile.write(folder.resolve(table.name()), stream -> writeCsv(table, stream));
    }
  }

  public static void writeCsv(Grid table, OutputStream stream) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream)) {
      csv.writeRecord(table.fields());
      for (int index = 0; index < table.size(); index++) {
        CsvWriter.CsvWriterRecord record = csv.writeRecord();
        for (Object value : table.record(index)) {
          record.writeField(
              value instanceof Double number
                  ? Decimals.format(number)
                  : SolutionCsv.asText(value.toString()));
        }
        record.endRecord();
      }
    }
  }

  private static void writeWorkbook(List<Grid> tables, Path file) throws IOException {
    List<Grid> shortened = renamed(tables, WorkbookWriter.LONGEST_NAME);
    List<Grid> sheets = new ArrayList<>(shortened);
    if (tables.isEmpty() || !sheets.equals(tables)) {
      sheets.add(
          0,
          new Grid(
              "(contents)",
              List.of("declaration", "sheet"),
              tables.size(),
              index -> List.of(tables.get(index).name(), shortened.get(index).name())));
    }
    byte[] bytes =
        Files.isRegularFile(file) && Files.size(file) > 0
            ? WorkbookWriter.amend(file, Files.readAllBytes(file), sheets, false, area -> {})
            : WorkbookWriter.create(sheets);
    OutputFile.write(file, stream -> stream.write(bytes));
  }

  private static void writeDatabase(List<Grid> tables, Path file) {
    SqlSession.run(
        DatabaseAddress.ofSqlite(file),
        false,
        session -> {
          for (Grid table : tables) {
            session.replace(table);
          }
        });
  }

  private static List<Grid> renamed(List<Grid> tables, int longest) {
    List<String> names = distinct(tables.stream().map(Grid::name).toList(), longest);
    return IntStream.range(0, tables.size())
        .mapToObj(k -> tables.get(k).named(names.get(k)))
        .toList();
  }

  /**
   * Sheets, SQL and some file systems ignore letter case, so a name that is taken gets a number.
   */
  public static List<String> distinct(List<String> names, int longest) {
    Set<String> taken = new HashSet<>();
    List<String> distinct = new ArrayList<>(names);
    // A name that can stay as it is has the first claim.
    int[] others =
        IntStream.range(0, names.size())
            .filter(
                k ->
                    names.get(k).length() > longest
                        || !taken.add(names.get(k).toLowerCase(Locale.ROOT)))
            .toArray();
    for (int k : others) {
      String name = names.get(k);
      int number = 1;
      do {
        String ending = number == 1 ? "" : "_" + number;
        distinct.set(
            k, name.substring(0, Math.min(name.length(), longest - ending.length())) + ending);
        number++;
      } while (!taken.add(distinct.get(k).toLowerCase(Locale.ROOT)));
    }
    return distinct;
  }
}
