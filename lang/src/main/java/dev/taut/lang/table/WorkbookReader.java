package dev.taut.lang.table;

import dev.taut.lang.data.Area;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.value.BadValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;

/** Reads tables from one workbook, row by row. */
final class WorkbookReader {
  private final Path file;
  private final WorkbookIndex index;
  private final ReadableWorkbook workbook;
  private final SheetCells cells;

  WorkbookReader(Path file, byte[] bytes) {
    this.file = file;
    try {
      index = new WorkbookIndex(file, bytes);
    } catch (IOException | IllegalArgumentException fault) {
      throw WorkbookIndex.damaged(file, fault);
    }
    ReadingOptions options = new ReadingOptions(index.hasStyles, true);
    workbook = parsing(() -> new ReadableWorkbook(new ByteArrayInputStream(bytes), options));
    cells = new SheetCells(workbook.isDate1904());
  }

  @FunctionalInterface
  private interface Parse<T> {
    T run() throws IOException;
  }

  /** The library tells of a damaged file by exceptions of many kinds. */
  private <T> T parsing(Parse<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException fault) {
      throw WorkbookIndex.damaged(file, fault);
    }
  }

  /**
   * Without a name, it is the sheet that is named like the table, else the first with the fields.
   */
  Area area(Optional<String> name, String label, List<String> fields) {
    if (name.isPresent()) {
      return index.find(name.get()).orElseThrow(() -> index.missing(name.get()));
    }
    return index
        .sheet(label)
        .or(() -> index.sheets().stream().filter(sheet -> hasHeader(sheet, fields)).findFirst())
        .orElse(index.sheets().get(0));
  }

  private boolean hasHeader(Area sheet, List<String> fields) {
    try (Stream<Row> all = open(sheet)) {
      return findHeader(all.iterator(), sheet, new Header(fields)).isPresent();
    }
  }

  private Stream<Row> open(Area area) {
    return parsing(() -> workbook.findSheet(area.sheet()).orElseThrow().openStream());
  }

  private Optional<Row> next(Iterator<Row> rows, Area area) {
    return parsing(() -> rows.hasNext() ? Optional.of(rows.next()) : Optional.<Row>empty())
        .filter(row -> row.getRowNum() <= area.bottom());
  }

  private record HeaderRow(int number, int[] positions) {}

  private Optional<HeaderRow> findHeader(Iterator<Row> rows, Area area, Header header) {
    for (Optional<Row> row = next(rows, area);
        row.isPresent() && !header.hasGivenUp();
        row = next(rows, area)) {
      int number = row.get().getRowNum();
      Optional<int[]> positions =
          number < area.top() ? Optional.empty() : header.positionsIn(texts(row.get(), area));
      if (positions.isPresent()) {
        return Optional.of(new HeaderRow(number, positions.get()));
      }
    }
    return Optional.empty();
  }

  /** The listener hears which cells the table turned out to have. */
  TableRecords read(Area area, Wanted wanted, Consumer<Area> listener) {
    TableRecords table =
        new TableRecords(
            Place.wholeFile(file.toString()),
            (row, column) -> Place.wholeFile(file.toString()).inCell(area.cell(row, column)),
            wanted.fields(),
            new ArrayList<>());
    try (Stream<Row> all = open(area)) {
      Iterator<Row> rows = all.iterator();
      Header search = new Header(wanted.fields());
      HeaderRow header =
          findHeader(rows, area, search)
              .orElseThrow(() -> search.missingFrom(area + " of " + file));
      int[] positions = header.positions();
      int top = header.number();
      for (Optional<Row> row = next(rows, area); row.isPresent(); row = next(rows, area)) {
        wanted.spend().accept(positions.length);
        add(table, row.get(), area, positions, wanted.isNumeric());
      }
      IntSummaryStatistics columns =
          Arrays.stream(positions).map(at -> area.left() + Math.max(at, 0)).summaryStatistics();
      int bottom =
          table.rows().isEmpty() ? top : table.rows().get(table.rows().size() - 1).get(0).line();
      listener.accept(new Area(area.sheet(), top, columns.getMin(), bottom, columns.getMax()));
    }
    CsvNumbers.rewrite(table, CsvNumbers.SHEET, wanted.isNumeric());
    return table;
  }

  private static List<String> texts(Row row, Area area) {
    List<String> texts = new ArrayList<>();
    for (int at = area.left() - 1; at < Math.min(area.right(), row.getCellCount()); at++) {
      texts.add(row.getOptionalCell(at).map(SheetCells::text).orElse(""));
    }
    return texts;
  }

  /** A row counts if it has anything in the fields that are read. */
  private void add(
      TableRecords table, Row row, Area area, int[] positions, IntPredicate isNumeric) {
    List<TableRecords.Cell> record = new ArrayList<>(positions.length);
    boolean isEmpty = true;
    for (int position : positions) {
      if (position < 0) {
        record.add(table.recordNumber(row.getRowNum(), area.left()));
      } else {
        int column = area.left() + position;
        TableRecords.Cell read = new TableRecords.Cell("", false, row.getRowNum(), column);
        Cell cell = row.getOptionalCell(column - 1).orElse(null);
        try {
          read =
              cell == null
                  ? read
                  : cells.read(cell, row.getRowNum(), isNumeric.test(record.size()));
        } catch (BadValue unusable) {
          throw table.fault(read, "the cell " + unusable.reason());
        }
        isEmpty &= read.text().isEmpty();
        record.add(read);
      }
    }
    if (!isEmpty) {
      table.rows().add(record);
    }
  }
}
