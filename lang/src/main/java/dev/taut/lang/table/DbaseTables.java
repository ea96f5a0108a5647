package dev.taut.lang.table;

import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.PrintFormat;
import dev.taut.lang.value.Symbols;
import dev.taut.runtime.io.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes xBASE (dBASE III) tables with character and numeric fields. */
final class DbaseTables {
  private static final int BLOCK = 32;
  private static final int NAME_LENGTH = 10;
  private static final int TYPE_OFFSET = 11;
  private static final int WIDTH_OFFSET = 16;
  private static final int WIDEST = 254;
  private static final byte HEADER_END = 0x0D;
  private static final byte FILE_END = 0x1A;
  private static final byte DELETED = '*';
  private static final Pattern FORMAT =
      Pattern.compile("\\G([CN])\\((\\d{1,3})(?:,(\\d{1,2}))?\\)");
  private static final Charset TEXT = Charset.forName("windows-1252");

  private record Column(String name, char type, int width, int decimals) {}

  private DbaseTables() {}

  static TableRecords read(Path file, byte[] bytes, List<String> fields) {
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length <= BLOCK || (bytes[0] & 7) != 3) {
      throw new InputException(file, "this is not an xBASE table");
    }
    long count = Integer.toUnsignedLong(header.getInt(4));
    int start = Short.toUnsignedInt(header.getShort(8));
    int length = Short.toUnsignedInt(header.getShort(10));
    List<Column> columns = new ArrayList<>();
    for (int at = BLOCK;
        at + BLOCK <= Math.min(start, bytes.length) && bytes[at] != HEADER_END;
        at += BLOCK) {
      String name = new String(bytes, at, TYPE_OFFSET, TEXT).replaceFirst("(?s)\0.*", "");
      columns.add(
          new Column(
              name,
              (char) bytes[at + TYPE_OFFSET],
              Byte.toUnsignedInt(bytes[at + WIDTH_OFFSET]),
              0));
    }
    if (length != 1 + columns.stream().mapToInt(Column::width).sum()
        || start + count * length > bytes.length) {
      throw new InputException(file, "the xBASE table is damaged or cut short");
    }
    List<String> names = columns.stream().map(Column::name).toList();
    int[] positions = Header.positions(fields, names, file.toString());
    TableRecords table = TableRecords.inFile(file, fields);
    for (int record = 0; record < count; record++) {
      int at = start + record * length;
      if (bytes[at++] != DELETED) {
        List<Cell> cells = new ArrayList<>();
        for (Column column : columns) {
          String text = new String(bytes, at, column.width(), TEXT);
          cells.add(
              column.type() == 'C'
                  ? new Cell(text.stripTrailing(), true, 0, 0)
                  : new Cell(text.strip(), false, 0, 0));
          at += column.width();
        }
        table.add(cells, positions);
      }
    }
    return table;
  }

  static byte[] write(String format, List<String> names, List<long[]> records, Symbols symbols) {
    List<Column> columns = columns(format, names);
    int start = BLOCK * (columns.size() + 1) + 1;
    int length = 1 + columns.stream().mapToInt(Column::width).sum();
    if (Math.max(start, length) > 0xFFFF
        || (long) length * records.size() > Integer.MAX_VALUE / 2) {
      throw new BadValue("the table is too large for xBASE; write CSV");
    }
    ByteBuffer out =
        ByteBuffer.allocate(start + length * records.size() + 1).order(ByteOrder.LITTLE_ENDIAN);
    // Version 3, dated 1970-01-01 so that equal tables are equal files.
    out.put(new byte[] {3, 70, 1, 1})
        .putInt(records.size())
        .putShort((short) start)
        .putShort((short) length);
    for (int k = 0; k < columns.size(); k++) {
      Column column = columns.get(k);
      int at = BLOCK * (k + 1);
      out.put(at, column.name().getBytes(TEXT)).put(at + TYPE_OFFSET, (byte) column.type());
      out.put(at + WIDTH_OFFSET, new byte[] {(byte) column.width(), (byte) column.decimals()});
    }
    out.position(start - 1).put(HEADER_END);
    for (long[] record : records) {
      out.put((byte) ' ');
      for (int k = 0; k < record.length; k++) {
        out.put(cell(columns.get(k), record[k], symbols));
      }
    }
    return out.put(FILE_END).array();
  }

  private static byte[] cell(Column column, long value, Symbols symbols) {
    boolean isNumeric = column.type() == 'N';
    String text =
        isNumeric
            ? new PrintFormat.Conversion("", column.width(), column.decimals(), 'f')
                .apply(Symbols.number(Symbols.isNumber(value) ? value : 0))
            : new PrintFormat.Conversion("-", column.width(), -1, 's').apply(symbols.text(value));
    if (text.length() > column.width()
        || (isNumeric && !Symbols.isNumber(value))
        || !TEXT.newEncoder().canEncode(text)) {
      throw new BadValue(
          "`"
              + symbols.quoted(value)
              + "` does not fit the field "
              + column.name()
              + ", which is "
              + column.type()
              + "("
              + column.width()
              + ")");
    }
    return text.getBytes(TEXT);
  }

  private static List<Column> columns(String format, List<String> names) {
    List<Column> columns = new ArrayList<>();
    Matcher field = FORMAT.matcher(format);
    for (String name : names) {
      int width = field.find() ? Integer.parseInt(field.group(2)) : 0;
      if (width < 1 || width > WIDEST) {
        throw new BadValue(
            "the format needs C(width) or N(width,decimals) for each field, and has none for "
                + name);
      }
      if (name.length() > NAME_LENGTH) {
        throw new BadValue(
            "the name of an xBASE field has at most "
                + NAME_LENGTH
                + " characters, and "
                + name
                + " has more");
      }
      columns.add(
          new Column(
              name,
              field.group(1).charAt(0),
              width,
              field.group(3) == null ? 0 : Integer.parseInt(field.group(3))));
    }
    return columns;
  }
}
