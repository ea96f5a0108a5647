package dev.taut.lang.table;

import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.NumberText;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's cells into the numbers and strings that their author sees. */
final class SheetCells {
  private static final int LONGEST_TEXT = 32_767;
  private static final double SECONDS_OF_DAY = 86_400;
  private static final double LAST_DAY = 2_958_466;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

  /** Quoted text, escaped and padding characters, and colours, conditions and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[-+]");

  private enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  private final boolean countsFrom1904;
  private final Map<Integer, Shown> formats = new HashMap<>();

  SheetCells(boolean countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  /** Text as a workbook stores it: XML cannot hold every character. */
  static String stored(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new BadValue("a text is longer than the " + LONGEST_TEXT + " characters of a cell");
    }
    return NEEDS_ESCAPE
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }

  static String text(Cell cell) {
    String text = cell.getText();
    return CsvTables.trim(
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(found.group(1), 16))))
            : text);
  }

  /** Throws a {@link BadValue} that goes on from "the cell". */
  TableRecords.Cell read(Cell cell, int row, boolean isNumeric) {
    int column = cell.getColumnIndex() + 1;
    Object value = cell.getValue();
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getType() == CellType.ERROR || (cell.getFormula() != null && isError(raw))) {
      throw new BadValue("holds the error " + raw);
    }
    if (value == null && cell.getFormula() != null) {
      throw new BadValue(
          "has a formula but no stored value; open the workbook in a spreadsheet and save it");
    }
    if (value instanceof Boolean truth) {
      return new TableRecords.Cell(truth ? "1" : "0", false, row, column);
    }
    if (value instanceof Number number) {
      Shown shown = shown(cell);
      double days = number.doubleValue();
      return shown == Shown.NUMBER || days < 0 || days >= LAST_DAY
          ? new TableRecords.Cell(raw.strip(), false, row, column)
          : new TableRecords.Cell(shown == Shown.DATE ? date(days) : time(days), true, row, column);
    }
    String text = text(cell);
    if (isNumeric) {
      return new TableRecords.Cell(text, !text.isEmpty(), row, column);
    }
    // A year that is stored as text is that number, but a code such as 007 stays a string.
    double number = NumberText.parse(text);
    boolean isNumber = Double.isFinite(number) && NumberText.format(number).equals(text);
    return new TableRecords.Cell(text, !isNumber && !text.isEmpty(), row, column);
  }

  private static boolean isError(String raw) {
    return raw.startsWith("#") && raw.matches("#(N/A|[A-Z/0]+[!?])");
  }

  private Shown shown(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? Shown.NUMBER
        : formats.computeIfAbsent(id, unused -> shown(id, cell.getDataFormatString()));
  }

  private static Shown shown(int id, @Nullable String format) {
    if (format == null) {
      // These formats are built in for East Asian dates, and have no text in the file.
      return (27 <= id && id <= 36) || (50 <= id && id <= 58) ? Shown.DATE : Shown.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasTime = codes.contains("h") || codes.contains("s");
    if (codes.contains("y") || codes.contains("d") || (codes.contains("m") && !hasTime)) {
      return Shown.DATE;
    }
    return hasTime ? Shown.TIME : Shown.NUMBER;
  }

  private String date(double days) {
    LocalDateTime start =
        countsFrom1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    LocalDateTime moment = start.plusSeconds(Math.round(days * SECONDS_OF_DAY));
    return moment.toLocalDate()
        + (moment.toLocalTime().toSecondOfDay() == 0
            ? ""
            : " " + moment.format(DateTimeFormatter.ISO_LOCAL_TIME));
  }

  private static String time(double days) {
    long seconds = Math.round(days * SECONDS_OF_DAY);
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
