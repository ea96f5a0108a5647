package dev.taut.lang.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.runtime.io.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Reads CSV as glpsol writes it, and as spreadsheets do in any locale. */
final class CsvTables {
  private static final Pattern EDGE_BLANKS = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

  private CsvTables() {}

  /**
   * The header is the first record that has all the fields, under whichever separator gives one.
   */
  static TableRecords read(Path file, String text, List<String> fields, IntPredicate isNumeric) {
    Header search = new Header(fields);
    for (char separator : ",;\t|".toCharArray()) {
      Iterator<List<Cell>> records = records(text, separator);
      for (int tried = 0; tried < Header.SEARCH && hasNext(records); tried++) {
        List<Cell> candidate = records.next();
        int[] positions = search.positionsIn(names(candidate)).orElse(null);
        if (positions != null) {
          TableRecords table = TableRecords.inFile(file, fields);
          readBody(table, text, candidate, positions, records);
          CsvNumbers.rewrite(table, separator, isNumeric);
          return table;
        }
      }
    }
    throw search.missingFrom(file.toString());
  }

  /** Text that one separator cannot parse may still be right under another. */
  private static boolean hasNext(Iterator<List<Cell>> records) {
    try {
      return records.hasNext();
    } catch (CsvParseException wrongSeparator) {
      return false;
    }
  }

  private static void readBody(
      TableRecords table,
      String text,
      List<Cell> header,
      int[] positions,
      Iterator<List<Cell>> records) {
    boolean isAllQuoted = header.stream().allMatch(Cell::isText);
    Cell last = header.get(header.size() - 1);
    try {
      while (records.hasNext()) {
        List<Cell> cells = records.next();
        last = cells.get(cells.size() - 1);
        if (!cells.stream().allMatch(cell -> cell.text().isEmpty())) {
          requireWidth(table, cells, header.size());
          isAllQuoted &= cells.stream().allMatch(Cell::isText);
          table.add(cells, positions);
        }
      }
    } catch (CsvParseException malformed) {
      throw table.fault(
          new Cell("", false, last.line() + 1, 1), "the quotes of this record do not pair up");
    }
    if (last.isText() && text.chars().filter(character -> character == '"').count() % 2 != 0) {
      throw table.fault(last, "this quote is never closed");
    }
    // Where everything is quoted, the quotes no longer tell strings from numbers.
    if (isAllQuoted) {
      for (List<Cell> row : table.rows()) {
        row.replaceAll(cell -> new Cell(cell.text(), false, cell.line(), cell.column()));
      }
    }
  }

  private static void requireWidth(TableRecords table, List<Cell> cells, int width) {
    Cell last = cells.get(cells.size() - 1);
    Optional<Cell> wrong =
        cells.size() < width
            ? Optional.of(last)
            : cells.stream().skip(width).filter(cell -> !cell.text().isEmpty()).findFirst();
    if (wrong.isPresent()) {
      String cause =
          cells.size() > width
              ? "; a decimal comma, a thousands separator or a comma in a name can cause that"
              : last.text().contains("\n") ? "; is this quote never closed?" : "";
      throw table.fault(
          wrong.get(),
          "this record has "
              + Spelling.count(cells.size(), "field")
              + ", but the header has "
              + width
              + cause);
    }
  }

  private static List<String> names(List<Cell> header) {
    return header.stream().map(cell -> trim(cell.text())).toList();
  }

  static String trim(String text) {
    boolean isTrim =
        text.isEmpty()
            || !(TextInput.isBlank(text.charAt(0))
                || TextInput.isBlank(text.charAt(text.length() - 1)));
    return isTrim ? text : EDGE_BLANKS.matcher(text).replaceAll("");
  }

  private static Iterator<List<Cell>> records(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(separator != '\t')
        .build(new RowHandler(text, separator), text)
        .iterator();
  }

  /** Keeps what the library's own records drop: whether a field was quoted, and its place. */
  private static final class RowHandler extends AbstractBaseCsvCallbackHandler<List<Cell>> {
    private final String text;
    private final char separator;
    private final List<Cell> cells = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;

    RowHandler(String text, char separator) {
      this.text = text;
      this.separator = separator;
    }

    @Override
    protected void handleBegin(long firstLine) {
      cells.clear();
      while (line < firstLine && at < text.length()) {
        advance();
      }
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean isQuoted) {
      while (isInField(false) && TextInput.isBlank(text.charAt(at))) {
        advance();
      }
      String field = new String(buffer, offset, length);
      cells.add(new Cell(isQuoted ? field : trim(field), isQuoted, line, at - lineStart + 1));
      for (boolean inQuotes = false; isInField(inQuotes); advance()) {
        inQuotes ^= isQuoted && text.charAt(at) == '"';
      }
      at += at < text.length() && text.charAt(at) == separator ? 1 : 0;
    }

    @Override
    protected List<Cell> buildRecord() {
      return List.copyOf(cells);
    }

    private boolean isInField(boolean inQuotes) {
      return at < text.length()
          && (inQuotes || (text.charAt(at) != separator && text.charAt(at) != '\n'));
    }

    private void advance() {
      if (text.charAt(at++) == '\n') {
        line++;
        lineStart = at;
      }
    }
  }
}
