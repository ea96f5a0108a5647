package dev.taut.lang.table;

import dev.taut.lang.data.ShownNumber;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.table.TableRecords.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the numbers of a CSV table as MathProg has them. Only one like {@code 1,200} has two
 * readings. The rest of its column decides, else the other columns, else the field separator.
 */
final class CsvNumbers {
  private static final char UNKNOWN = '?';
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d++[.,]\\d++([eE][+-]?\\d++)?");
  private static final Pattern UNGROUPED = Pattern.compile("\\D?\\d{4}.*");
  private static final Pattern GROUPED = Pattern.compile(".*\\d[^\\deE]\\d++[^\\deE].*");

  /** In place of a separator: a sheet has real numbers, and only its text needs reading. */
  static final char SHEET = 0;

  private final TableRecords table;
  private final char separator;

  /** The decimal mark that goes with the separator. Tabs are written in any locale. */
  private final char usualMark;

  private final List<Column> columns = new ArrayList<>();

  /** What the cells of one field show. */
  private static final class Column {
    /** For each decimal mark, the first cell that is a number under that one alone. */
    @Nullable Cell needsPoint;

    @Nullable Cell needsComma;
    boolean hasGroups;
    boolean hasUngroupedThousands;

    char mark() {
      return needsPoint != null ? '.' : needsComma != null ? ',' : UNKNOWN;
    }
  }

  private CsvNumbers(TableRecords table, char separator) {
    this.table = table;
    this.separator = separator;
    this.usualMark = separator == ',' ? '.' : separator == ';' ? ',' : UNKNOWN;
  }

  /** Replaces cells in place. The predicate tells the fields that must hold numbers. */
  static void rewrite(TableRecords table, char separator, IntPredicate isNumeric) {
    CsvNumbers numbers = new CsvNumbers(table, separator);
    int width = table.fields().size();
    IntStream.range(0, width).forEach(field -> numbers.survey(field, isNumeric.test(field)));
    IntStream.range(0, width).forEach(field -> numbers.rewrite(field, isNumeric.test(field)));
  }

  /** Keys and symbols are numbers only where they are bare decimals. */
  private boolean counts(Cell cell, boolean isNumeric) {
    if (separator == SHEET) {
      return isNumeric && cell.isText();
    }
    return isNumeric
        || (separator != ',' && !cell.isText() && DECIMAL.matcher(cell.text()).matches());
  }

  private void survey(int field, boolean isNumeric) {
    Column column = new Column();
    columns.add(column);
    for (List<Cell> row : table.rows()) {
      Cell cell = row.get(field);
      String text = cell.text().strip();
      if (isWhole(text)) {
        column.hasUngroupedThousands |= text.length() > 3;
      } else if (counts(cell, isNumeric)) {
        boolean fitsPoint = ShownNumber.plain(text, '.') != null;
        if (fitsPoint != (ShownNumber.plain(text, ',') != null)) {
          column.needsPoint = column.needsPoint == null && fitsPoint ? cell : column.needsPoint;
          column.needsComma = column.needsComma == null && !fitsPoint ? cell : column.needsComma;
          column.hasGroups |= text.length() > 6 && GROUPED.matcher(text).matches();
          column.hasUngroupedThousands |= UNGROUPED.matcher(text).matches();
        }
      }
    }
    if (column.needsPoint != null && column.needsComma != null) {
      throw mixed(column.needsPoint, column.needsComma);
    }
  }

  private void rewrite(int field, boolean isNumeric) {
    Column column = columns.get(field);
    char mark = column.mark() == UNKNOWN ? sharedMark() : column.mark();
    for (List<Cell> row : table.rows()) {
      Cell cell = row.get(field);
      if (!isWhole(cell.text()) && counts(cell, isNumeric)) {
        String text = cell.text().strip();
        String byPoint = ShownNumber.plain(text, '.');
        String byComma = ShownNumber.plain(text, ',');
        String plain = byPoint == null ? byComma : byPoint;
        if (byPoint != null && byComma != null && !byPoint.equals(byComma)) {
          plain = decide(cell, column, mark, isNumeric) == '.' ? byPoint : byComma;
        }
        row.set(
            field,
            new Cell(
                Objects.requireNonNullElse(plain, cell.text()),
                cell.isText(),
                cell.line(),
                cell.column()));
      }
    }
  }

  /** The decimal mark of all columns that show one, if they agree. */
  private char sharedMark() {
    List<Character> marks =
        columns.stream().map(Column::mark).filter(mark -> mark != UNKNOWN).distinct().toList();
    return marks.size() == 1 ? marks.get(0) : UNKNOWN;
  }

  /** The decimal mark for a cell with two readings. */
  private char decide(Cell cell, Column column, char shown, boolean isNumeric) {
    char own = cell.text().indexOf('.') >= 0 ? '.' : ',';
    if (own == (shown == UNKNOWN ? usualMark : shown)) {
      return own;
    }
    if (shown != UNKNOWN
        && isNumeric
        && !column.hasUngroupedThousands
        && (own != usualMark || column.hasGroups)) {
      return shown;
    }
    throw table.fault(
        cell,
        "the "
            + (own == '.' ? "point" : "comma")
            + " in `"
            + cell.text()
            + "` may be a decimal mark or a thousands separator, and its column does not settle which;"
            + (separator == SHEET
                ? " store it as a number, not as text"
                : " save the numbers without thousands separators, and with 2 or 4 decimals"));
  }

  private ModelError mixed(Cell point, Cell comma) {
    boolean isPointLater = point.line() > comma.line();
    return table.fault(
        isPointLater ? point : comma,
        "`"
            + point.text()
            + "` in line "
            + point.line()
            + " needs a decimal point, and `"
            + comma.text()
            + "` in line "
            + comma.line()
            + " a decimal comma; use one decimal mark in a column, and no thousands separator");
  }

  private static boolean isWhole(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at == text.length();
  }
}
