package dev.taut.lang.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.taut.lang.data.Table.Cell;
import dev.taut.lang.data.Table.Row;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.io.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads CSV as glpsol writes it, and as spreadsheets do in any locale. */
final class CsvTables {
  private static final int HEADER_SEARCH = 20;
  private static final Pattern EDGE_BLANKS = Pattern.compile("^\\h++|(?<!\\h)\\h++$");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++([eE][+-]?\\d++)?");
  private static final Pattern DECIMAL_POINT =
      Pattern.compile("[+-]?\\d*+\\.\\d++([eE][+-]?\\d++)?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private CsvTables() {}

  /**
   * The header is the first record that has all the fields, under whichever separator gives one.
   */
  static Table read(Path file, String text, List<String> fields) {
    List<String> bestHeader = List.of();
    List<String> fewestMissing = fields;
    for (char separator : ",;\t".toCharArray()) {
      Iterator<Row> records = records(text, separator);
      for (int tried = 0; tried < HEADER_SEARCH && hasNext(records); tried++) {
        Row candidate = records.next();
        List<String> header = candidate.cells().stream().map(cell -> trim(cell.text())).toList();
        List<String> missing =
            fields.stream()
                .filter(
                    field -> !field.equals(Table.RECORD_NUMBER) && Table.find(field, header) < 0)
                .toList();
        if (missing.isEmpty()) {
          int[] positions = fields.stream().mapToInt(field -> Table.find(field, header)).toArray();
          Table table = body(file, text, candidate, records, positions);
          return separator == ',' ? table : withDecimalPoints(table, separator);
        }
        if (missing.size() < fewestMissing.size()
            || (missing.size() == fewestMissing.size() && header.size() > bestHeader.size())) {
          fewestMissing = missing;
          bestHeader = header;
        }
      }
    }
    throw Table.missing(fewestMissing.get(0), bestHeader, file);
  }

  /** Text that one separator cannot parse may still be right under another. */
  private static boolean hasNext(Iterator<Row> records) {
    try {
      return records.hasNext();
    } catch (CsvParseException wrongSeparator) {
      return false;
    }
  }

  private static Table body(
      Path file, String text, Row header, Iterator<Row> records, int[] positions) {
    List<Row> rows = new ArrayList<>();
    int width = header.cells().size();
    boolean isAllQuoted = header.cells().stream().allMatch(Cell::isText);
    int line = header.line();
    try {
      while (records.hasNext()) {
        Row record = records.next();
        line = record.line();
        List<Cell> cells = record.cells();
        if (cells.stream().allMatch(cell -> cell.text().isEmpty())) {
          continue;
        }
        if (cells.size() < width
            || cells.stream().skip(width).anyMatch(cell -> !cell.text().isEmpty())) {
          throw fault(
              file.toString(),
              line,
              "this record has "
                  + Spelling.count(cells.size(), "field")
                  + ", but the header has "
                  + width
                  + (cells.size() > width
                      ? "; a decimal comma, or a comma in a name, can cause that"
                      : ""));
        }
        isAllQuoted &= cells.stream().allMatch(Cell::isText);
        rows.add(Table.pick(line, rows.size() + 1, cells, positions));
      }
    } catch (CsvParseException malformed) {
      throw fault(file.toString(), line + 1, "the quotes of this record do not pair up");
    }
    if (text.chars().filter(character -> character == '"').count() % 2 != 0
        && !rows.isEmpty()
        && rows.get(rows.size() - 1).cells().stream().anyMatch(Cell::isText)) {
      throw fault(file.toString(), line, "a quote in this record is never closed");
    }
    Table table = new Table(file.toString(), rows);
    // Where everything is quoted, the quotes no longer tell strings from numbers.
    return isAllQuoted ? map(table, cell -> new Cell(cell.text(), false)) : table;
  }

  private static Table withDecimalPoints(Table table, char separator) {
    Optional<Row> comma = firstWith(table, text -> DECIMAL_COMMA.matcher(text).matches());
    Optional<Row> point = firstWith(table, text -> DECIMAL_POINT.matcher(text).matches());
    if (comma.isPresent() && point.isPresent()) {
      throw fault(
          table.file(),
          point.get().line(),
          "this record has a number with a point, and line "
              + comma.get().line()
              + " one with a comma; use one decimal mark, and no thousands separator");
    }
    if (point.isPresent() && mayAllBeThousands(table, DECIMAL_POINT)) {
      throw fault(
          table.file(),
          point.get().line(),
          "in a file without commas between fields, the point in a number such as 1.250 may mark decimals or thousands; save it with commas between fields, or without thousands separators");
    }
    // Spreadsheets write semicolons only where the comma marks decimals, but tabs in any locale.
    if (separator == '\t' && comma.isPresent() && mayAllBeThousands(table, DECIMAL_COMMA)) {
      throw fault(
          table.file(),
          comma.get().line(),
          "in a file with tabs between fields, the comma in a number such as 1,250 may mark decimals or thousands; save it with semicolons between fields, or without thousands separators");
    }
    return map(
        table,
        cell ->
            !cell.isText() && DECIMAL_COMMA.matcher(cell.text()).matches()
                ? new Cell(cell.text().replace(',', '.'), false)
                : cell);
  }

  private static boolean mayAllBeThousands(Table table, Pattern decimal) {
    return firstWith(
            table, text -> decimal.matcher(text).matches() && !GROUPED.matcher(text).matches())
        .isEmpty();
  }

  private static Optional<Row> firstWith(Table table, Predicate<String> wanted) {
    return table.rows().stream()
        .filter(
            row ->
                row.cells().stream().anyMatch(cell -> !cell.isText() && wanted.test(cell.text())))
        .findFirst();
  }

  private static Table map(Table table, UnaryOperator<Cell> change) {
    return new Table(
        table.file(),
        table.rows().stream()
            .map(row -> new Row(row.line(), row.cells().stream().map(change).toList()))
            .toList());
  }

  private static ModelError fault(String file, int line, String message) {
    return new ModelError(Code.DATA_ERROR, Place.inLine(file, line, 1, 1), message);
  }

  private static String trim(String text) {
    boolean isTrim =
        text.isEmpty()
            || !(TextInput.isBlank(text.charAt(0))
                || TextInput.isBlank(text.charAt(text.length() - 1)));
    return isTrim ? text : EDGE_BLANKS.matcher(text).replaceAll("");
  }

  private static Iterator<Row> records(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(separator != '\t')
        .build(new RowHandler(), text)
        .iterator();
  }

  /** Keeps what the library's own records drop: whether a field was quoted. */
  private static final class RowHandler extends AbstractBaseCsvCallbackHandler<Row> {
    private final List<Cell> cells = new ArrayList<>();

    @Override
    protected void handleBegin(long line) {
      cells.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean isQuoted) {
      String text = new String(buffer, offset, length);
      cells.add(new Cell(isQuoted ? text : trim(text), isQuoted));
    }

    @Override
    protected Row buildRecord() {
      return new Row((int) getStartingLineNumber(), List.copyOf(cells));
    }
  }
}
