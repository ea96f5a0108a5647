package dev.taut.lang.data;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rectangle of a sheet's cells. Rows and columns count from 1, and both ends belong to it. */
public record Area(String sheet, int top, int left, int bottom, int right) {
  public static final int ROWS = 1 << 20;
  public static final int COLUMNS = 1 << 14;
  private static final int LETTERS = 26;
  private static final String CORNER = "\\$?([A-Za-z]{1,3})?\\$?(\\d{1,7})?";
  private static final Pattern CORNERS = Pattern.compile(CORNER + "(?::" + CORNER + ")?");
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*");

  public static Area whole(String sheet) {
    return new Area(sheet, 1, 1, ROWS, COLUMNS);
  }

  /** Reads the forms {@code B2:D9}, {@code $B$2}, {@code B:D} and {@code 2:9}. */
  public static Optional<Area> parse(String sheet, String corners) {
    Matcher found = CORNERS.matcher(corners);
    boolean isPair = corners.contains(":");
    if (!found.matches() || (!isPair && (found.group(1) == null || found.group(2) == null))) {
      return Optional.empty();
    }
    return Optional.of(
            new Area(
                sheet,
                row(found.group(2), 1),
                column(found.group(1), 1),
                row(found.group(isPair ? 4 : 2), ROWS),
                column(found.group(isPair ? 3 : 1), COLUMNS)))
        .filter(area -> 0 < area.top && area.top <= area.bottom && area.bottom <= ROWS)
        .filter(area -> area.left <= area.right && area.right <= COLUMNS);
  }

  private static int row(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  /** The column of an address such as {@code B7}, or the other number if it has no letters. */
  public static int column(@Nullable String address, int otherwise) {
    int column = 0;
    for (int k = 0;
        address != null && k < address.length() && Character.isLetter(address.charAt(k));
        k++) {
      column = LETTERS * column + Character.toUpperCase(address.charAt(k)) - 'A' + 1;
    }
    return column == 0 ? otherwise : column;
  }

  /** Such as {@code B7}. */
  public static String address(int row, int column) {
    StringBuilder address = new StringBuilder();
    for (int rest = column; rest > 0; rest = (rest - 1) / LETTERS) {
      address.insert(0, (char) ('A' + (rest - 1) % LETTERS));
    }
    return address.append(row).toString();
  }

  /** Such as {@code Demand!B7}, as a spreadsheet's "go to" takes it. */
  public String cell(int row, int column) {
    boolean isPlain = PLAIN_NAME.matcher(sheet).matches();
    return (isPlain ? sheet : "'" + sheet.replace("'", "''") + "'") + "!" + address(row, column);
  }

  public boolean isWhole() {
    return equals(whole(sheet));
  }

  public boolean contains(int row, int column) {
    return top <= row && row <= bottom && left <= column && column <= right;
  }

  public boolean overlaps(Area other) {
    return sheet.equalsIgnoreCase(other.sheet)
        && Math.max(top, other.top) <= Math.min(bottom, other.bottom)
        && Math.max(left, other.left) <= Math.min(right, other.right);
  }

  @Override
  public String toString() {
    return isWhole() ? "the sheet `" + sheet + "`" : cell(top, left) + ":" + address(bottom, right);
  }
}
