package dev.taut.lang.table;

import dev.taut.lang.data.Area;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.OutputFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Writes tables as a new workbook, or into one that has more in it. Text never is a formula. */
final class WorkbookWriter {
  static final int LONGEST_NAME = 31;
  private static final int ROWS_BETWEEN_FLUSHES = 1_000;
  private static final String TYPES_PART = "[Content_Types].xml";
  private static final String SHEET_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml";
  private static final String EMPTY_SHEET =
      "<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData/></worksheet>";

  private final WorkbookIndex index;
  private final Document main;
  private final Document links;
  private final Document types;
  private final Map<String, OutputFile.Body> changed = new LinkedHashMap<>();

  private WorkbookWriter(WorkbookIndex index) throws IOException {
    this.index = index;
    main = edit(index.mainPart);
    links = edit(WorkbookParts.linksPart(index.mainPart));
    types = edit(TYPES_PART);
  }

  static byte[] create(List<Grid> tables) {
    tables.forEach(table -> requireFits(table, newSheet(table.name())));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Taut", null)) {
      for (Grid table : tables) {
        fill(workbook.newWorksheet(table.name()), table);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, Grid table) throws IOException {
    sheet.freezePane(0, 1);
    for (int row = 0; row <= table.size(); row++) {
      List<?> record = row == 0 ? table.fields() : table.record(row - 1);
      for (int column = 0; column < record.size(); column++) {
        if (record.get(column) instanceof Double number && Double.isFinite(number)) {
          sheet.value(row, column, number);
        } else {
          sheet.value(row, column, SheetCells.stored(record.get(column).toString()));
        }
        if (row == 0) {
          sheet.style(row, column).bold().set();
        }
      }
      if ((row + 1) % ROWS_BETWEEN_FLUSHES == 0) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  /**
   * Puts each table in the sheet or range of its name, or else in a new sheet.
   *
   * @param approve may refuse an area before it is replaced
   */
  static byte[] amend(
      Path file, byte[] old, List<Grid> tables, boolean takesRanges, Consumer<Area> approve) {
    try {
      WorkbookIndex index = new WorkbookIndex(file, old);
      WorkbookWriter writer = new WorkbookWriter(index);
      for (Grid table : tables) {
        Area area =
            (takesRanges ? index.find(table.name()) : index.sheet(table.name())).orElse(null);
        if (area == null) {
          writer.add(table);
        } else {
          approve.accept(area);
          writer.replace(area, table);
        }
      }
      writer.askForRecalculation();
      return index.parts.with(writer.changed);
    } catch (IOException | IllegalArgumentException fault) {
      throw WorkbookIndex.damaged(file, fault);
    }
  }

  private void replace(Area area, Grid table) {
    requireFits(table, area);
    for (Area formatted : index.tables()) {
      if (formatted.overlaps(area)) {
        throw SheetPatch.refusal(formatted.toString(), "is formatted as a table");
      }
    }
    String part = index.partOf(area.sheet());
    changed.put(part, stream -> SheetPatch.apply(index.parts.open(part), area, table, stream));
  }

  private void add(Grid table) {
    Area area = newSheet(table.name());
    requireFits(table, area);
    List<Element> sheets = WorkbookParts.elements(main, "sheet");
    if (sheets.stream()
        .anyMatch(sheet -> sheet.getAttribute("name").equalsIgnoreCase(table.name()))) {
      throw SheetPatch.refusal(area.toString(), "is a chart");
    }
    int id =
        sheets.stream()
                .mapToInt(sheet -> Integer.parseInt(sheet.getAttribute("sheetId")))
                .max()
                .orElse(0)
            + 1;
    String folder = index.mainPart.substring(0, index.mainPart.lastIndexOf('/') + 1);
    while (index.parts.has(folder + sheetPart(id))) {
      id++;
    }
    Element sheet = append(sheets.get(0).getParentNode(), "sheet");
    sheet.setAttribute("name", table.name());
    sheet.setAttribute("sheetId", Integer.toString(id));
    sheet.setAttributeNS(WorkbookIndex.LINKS, "r:id", "rIdTaut" + id);
    Element link = append(links.getDocumentElement(), "Relationship");
    link.setAttribute("Id", "rIdTaut" + id);
    link.setAttribute("Type", WorkbookIndex.LINKS + "/worksheet");
    link.setAttribute("Target", sheetPart(id));
    Element type = append(types.getDocumentElement(), "Override");
    type.setAttribute("PartName", "/" + folder + sheetPart(id));
    type.setAttribute("ContentType", SHEET_TYPE);
    byte[] empty = EMPTY_SHEET.getBytes(StandardCharsets.UTF_8);
    changed.put(
        folder + sheetPart(id),
        stream -> SheetPatch.apply(new ByteArrayInputStream(empty), area, table, stream));
  }

  private static String sheetPart(int id) {
    return "worksheets/sheet" + id + ".xml";
  }

  /** Other cells' formulas may read what has changed. */
  private void askForRecalculation() {
    if (WorkbookParts.elements(main, "calcPr").isEmpty()) {
      Element before =
          Stream.of("definedNames", "externalReferences", "functionGroups", "sheets")
              .flatMap(name -> WorkbookParts.elements(main, name).stream())
              .findFirst()
              .orElseThrow();
      Node next = before.getNextSibling();
      before.getParentNode().insertBefore(append(before.getParentNode(), "calcPr"), next);
    }
    WorkbookParts.elements(main, "calcPr").get(0).setAttribute("fullCalcOnLoad", "1");
  }

  private static Area newSheet(String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || name.matches("(?s)'.*|.*'|.*[\\p{Cc}\\[\\]:*?/\\\\].*")) {
      throw new BadValue(
          "`"
              + name
              + "` is no range of the workbook, and cannot name a new sheet: that takes 1 to "
              + LONGEST_NAME
              + " characters, and none of []:*?/\\");
    }
    return Area.whole(name);
  }

  private static void requireFits(Grid table, Area area) {
    int rows = area.bottom() - area.top() + 1;
    int columns = area.right() - area.left() + 1;
    if (table.size() >= rows || table.fields().size() > columns) {
      throw new BadValue(
          area
              + " has room for "
              + (table.size() >= rows
                  ? Spelling.count(rows - 1, "record")
                      + " below the header, not "
                      + Limits.format(table.size())
                  : Spelling.count(columns, "field") + ", not " + table.fields().size())
              + (area.isWhole() ? "; write CSV or SQLite" : ""));
    }
  }

  private Document edit(String part) throws IOException {
    Document document = index.parts.parse(part);
    changed.put(part, stream -> write(document, stream));
    return document;
  }

  private static Element append(Node parent, String name) {
    String prefix = parent.getPrefix() == null ? "" : parent.getPrefix() + ":";
    Element child =
        parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), prefix + name);
    parent.appendChild(child);
    return child;
  }

  private static void write(Document document, OutputStream stream) throws IOException {
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(document), new StreamResult(stream));
    } catch (TransformerException fault) {
      throw new IOException(fault);
    }
  }
}
