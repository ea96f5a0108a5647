package dev.taut.lang.table;

import dev.taut.lang.data.Layout;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The records of an input table, cut down to the fields that were asked for, in their order.
 *
 * @param whole the place of the table itself
 */
record TableRecords(Place whole, Layout layout, List<String> fields, List<List<Cell>> rows) {
  /**
   * A field's text; if it is marked as text, it is a string even where it looks like a number. Its
   * line is 0 in a file without lines.
   */
  record Cell(String text, boolean isText, int line, int column) {}

  static TableRecords inFile(Path file, List<String> fields) {
    return new TableRecords(
        Place.wholeFile(file.toString()),
        Layout.ofText(file.toString()),
        fields,
        new ArrayList<>());
  }

  Place place(Cell cell) {
    return layout.at(cell.line(), cell.column());
  }

  ModelError fault(Cell cell, String message) {
    return new ModelError(Code.DATA_ERROR, place(cell), message);
  }

  /** Adds the fields of a record. A position of -1 stands for the record's number. */
  void add(List<Cell> cells, int[] positions) {
    List<Cell> row = new ArrayList<>(positions.length);
    for (int at : positions) {
      row.add(at < 0 ? recordNumber(cells.isEmpty() ? 0 : cells.get(0).line(), 1) : cells.get(at));
    }
    rows.add(row);
  }

  /** The number of the next record. */
  Cell recordNumber(int line, int column) {
    return new Cell(Integer.toString(rows.size() + 1), false, line, column);
  }
}
