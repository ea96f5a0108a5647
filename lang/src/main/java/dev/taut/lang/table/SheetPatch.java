package dev.taut.lang.table;

import com.fasterxml.aalto.stax.EventFactoryImpl;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.fasterxml.aalto.stax.OutputFactoryImpl;
import dev.taut.lang.data.Area;
import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;

/**
 * Copies a sheet's XML, with a table in place of an area's values. Formats, charts and all other
 * cells pass through, which no library that rebuilds the workbook could promise.
 */
final class SheetPatch {
  private final XMLEventFactory events = new EventFactoryImpl();
  private final Area area;
  private final Area filled;
  private final Grid table;
  private final XMLEventReader in;
  private final XMLEventWriter out;
  private QName sheetData = new QName("");

  /** The last row, and the last column of that row, that has been written. */
  private int row;

  private int column;
  private List<?> record = List.of();

  private SheetPatch(Area area, Grid table, XMLEventReader in, XMLEventWriter out) {
    this.area = area;
    this.table = table;
    this.in = in;
    this.out = out;
    int right = area.left() + table.fields().size() - 1;
    filled = new Area(area.sheet(), area.top(), area.left(), area.top() + table.size(), right);
  }

  static void apply(InputStream sheet, Area area, Grid table, OutputStream target)
      throws IOException {
    // The reading library brings Aalto along, which is several times as fast as Java's own.
    XMLInputFactory parser = new InputFactoryImpl();
    parser.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (sheet) {
      XMLEventWriter out = new OutputFactoryImpl().createXMLEventWriter(target, "UTF-8");
      new SheetPatch(area, table, parser.createXMLEventReader(sheet), out).copySheet();
      out.flush();
    } catch (XMLStreamException malformed) {
      throw new IOException(malformed);
    }
  }

  private void copySheet() throws XMLStreamException {
    while (in.hasNext()) {
      XMLEvent event = in.nextEvent();
      if (event.isStartDocument()) {
        out.add(events.createStartDocument("UTF-8"));
      } else if (starts(event, "dimension")) {
        in.nextTag(); // It is optional, and would be out of date.
      } else {
        out.add(event);
        if (starts(event, "sheetData")) {
          sheetData = event.asStartElement().getName();
          copyRows();
        } else if (starts(event, "mergeCell")) {
          requireApart(event.asStartElement(), "is merged");
        }
      }
    }
  }

  private void copyRows() throws XMLStreamException {
    for (XMLEvent event = in.nextTag(); event.isStartElement(); event = in.nextTag()) {
      StartElement old = event.asStartElement();
      int number = attribute(old, "r").map(Integer::parseInt).orElse(row + 1);
      addRowsBefore(number);
      startRow(number, kept(old, Set.of("r", "spans")));
      for (XMLEvent cell = in.nextTag(); cell.isStartElement(); cell = in.nextTag()) {
        copyCell(cell.asStartElement());
      }
      endRow();
    }
    addRowsBefore(Area.ROWS + 1);
    end("sheetData");
  }

  private void addRowsBefore(int next) throws XMLStreamException {
    for (int k = Math.max(row + 1, filled.top()); k < next && k <= filled.bottom(); k++) {
      startRow(k, new ArrayList<>());
      endRow();
    }
  }

  private void startRow(int number, List<Attribute> attributes) throws XMLStreamException {
    row = number;
    column = 0;
    if (filled.contains(row, filled.left())) {
      record = row == filled.top() ? table.fields() : table.record(row - filled.top() - 1);
    }
    attributes.add(events.createAttribute("r", Integer.toString(row)));
    start("row", attributes);
  }

  private void endRow() throws XMLStreamException {
    addCellsBefore(Area.COLUMNS + 1);
    end("row");
  }

  private void copyCell(StartElement old) throws XMLStreamException {
    int next = Area.column(attribute(old, "r").orElse(null), column + 1);
    addCellsBefore(next);
    column = next;
    boolean isReplaced = area.contains(row, column);
    if (isReplaced) {
      List<Attribute> format = new ArrayList<>();
      attribute(old, "s").ifPresent(style -> format.add(events.createAttribute("s", style)));
      if (filled.contains(row, column) || !format.isEmpty()) {
        addCell(format);
      }
    } else {
      startCell(kept(old, Set.of("r")));
    }
    for (int depth = 1; depth > 0; ) {
      XMLEvent event = in.nextEvent();
      depth += event.isStartElement() ? 1 : event.isEndElement() ? -1 : 0;
      if (starts(event, "f")) {
        if (isReplaced) {
          throw refusal(area.cell(row, column), "holds a formula, which would be lost");
        }
        if (!attribute(event.asStartElement(), "t").equals(Optional.of("shared"))) {
          requireApart(event.asStartElement(), "is filled by a formula");
        }
      }
      if (!isReplaced) {
        out.add(event);
      }
    }
  }

  private void addCellsBefore(int next) throws XMLStreamException {
    for (int k = Math.max(column + 1, filled.left()); k < next && filled.contains(row, k); k++) {
      column = k;
      addCell(new ArrayList<>());
    }
  }

  private void addCell(List<Attribute> attributes) throws XMLStreamException {
    Object value = filled.contains(row, column) ? record.get(column - filled.left()) : null;
    if (value == null) {
      startCell(attributes);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      startCell(attributes);
      addText("v", new ArrayList<>(), Decimals.format(number));
    } else {
      attributes.add(events.createAttribute("t", "inlineStr"));
      startCell(attributes);
      start("is", List.of());
      addText(
          "t",
          List.of(events.createAttribute("xml", XMLConstants.XML_NS_URI, "space", "preserve")),
          SheetCells.stored(value.toString()));
      end("is");
    }
    end("c");
  }

  private void startCell(List<Attribute> attributes) throws XMLStreamException {
    attributes.add(events.createAttribute("r", Area.address(row, column)));
    start("c", attributes);
  }

  private void addText(String name, List<Attribute> attributes, String text)
      throws XMLStreamException {
    start(name, attributes);
    out.add(events.createCharacters(text));
    end(name);
  }

  private void start(String name, List<Attribute> attributes) throws XMLStreamException {
    out.add(events.createStartElement(sheetData.getPrefix(), sheetData.getNamespaceURI(), name));
    for (Attribute attribute : attributes) {
      out.add(attribute);
    }
  }

  private void end(String name) throws XMLStreamException {
    out.add(events.createEndElement(sheetData.getPrefix(), sheetData.getNamespaceURI(), name));
  }

  private void requireApart(StartElement element, String why) {
    Optional<Area> taken = attribute(element, "ref").flatMap(at -> Area.parse(area.sheet(), at));
    if (taken.isPresent() && taken.get().overlaps(filled)) {
      throw refusal(taken.get().toString(), why);
    }
  }

  static BadValue refusal(String cells, String why) {
    return new BadValue(cells + " " + why + "; write to another sheet or range");
  }

  private static List<Attribute> kept(StartElement element, Set<String> dropped) {
    List<Attribute> kept = new ArrayList<>();
    element.getNamespaces().forEachRemaining(kept::add);
    element.getAttributes().forEachRemaining(kept::add);
    kept.removeIf(one -> !one.isNamespace() && dropped.contains(one.getName().getLocalPart()));
    return kept;
  }

  private static Optional<String> attribute(StartElement element, String name) {
    return Optional.ofNullable(element.getAttributeByName(new QName(name)))
        .map(Attribute::getValue);
  }

  private static boolean starts(XMLEvent event, String name) {
    return event.isStartElement() && event.asStartElement().getName().getLocalPart().equals(name);
  }
}
