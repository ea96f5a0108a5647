package dev.taut.lang.table;

import dev.taut.lang.data.Area;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.table.WorkbookParts.Link;
import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** What a workbook has names for: its sheets, its named ranges, and its formatted tables. */
final class WorkbookIndex {
  static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  final Path file;
  final WorkbookParts parts;
  final String mainPart;
  final boolean hasStyles;

  /** The part of each sheet of cells, in the workbook's order. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  private final Map<String, List<String>> ranges = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, Area> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  WorkbookIndex(Path file, byte[] bytes) throws IOException {
    this.file = file;
    parts = new WorkbookParts(file, bytes);
    mainPart =
        parts.links("").stream()
            .filter(link -> link.kind().equals("officeDocument") && link.part().endsWith(".xml"))
            .map(Link::part)
            .findFirst()
            .orElseThrow(
                () -> new InputException(file, "this is not an .xlsx workbook; save it as one"));
    List<Link> links = parts.links(mainPart);
    hasStyles = links.stream().anyMatch(link -> link.kind().equals("styles"));
    Document main = parts.parse(mainPart);
    List<Element> listed = WorkbookParts.elements(main, "sheet");
    for (Element sheet : listed) {
      for (Link link : links) {
        if (link.kind().equals("worksheet")
            && link.id().equals(sheet.getAttributeNS(LINKS, "id"))) {
          addSheet(sheet.getAttribute("name"), link.part());
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new InputException(
          file, "there is no sheet that Taut can read; save it as a plain .xlsx workbook");
    }
    for (Element range : WorkbookParts.elements(main, "definedName")) {
      ranges
          .computeIfAbsent(range.getAttribute("name"), unused -> new ArrayList<>())
          .add(range.getTextContent());
    }
  }

  private void addSheet(String sheet, String part) throws IOException {
    sheets.put(sheet, part);
    for (Link link : parts.links(part)) {
      if (link.kind().equals("table")) {
        Element table = parts.parse(link.part()).getDocumentElement();
        int totals = table.getAttribute("totalsRowCount").equals("1") ? 1 : 0;
        Area.parse(sheet, table.getAttribute("ref"))
            .map(all -> new Area(sheet, all.top(), all.left(), all.bottom() - totals, all.right()))
            .ifPresent(area -> tables.put(table.getAttribute("displayName"), area));
      }
    }
  }

  static InputException damaged(Path file, Exception cause) {
    InputException fault =
        new InputException(
            file,
            "the workbook is damaged or cut short; open it in a spreadsheet and save it again");
    fault.initCause(cause);
    return fault;
  }

  List<Area> sheets() {
    return sheets.keySet().stream().map(Area::whole).toList();
  }

  String partOf(String sheet) {
    return Objects.requireNonNull(sheets.get(sheet));
  }

  Collection<Area> tables() {
    return tables.values();
  }

  Optional<Area> sheet(String name) {
    return sheets.keySet().stream()
        .filter(sheet -> sheet.strip().equalsIgnoreCase(name.strip()))
        .min((one, other) -> Boolean.compare(other.equals(name), one.equals(name)))
        .map(Area::whole);
  }

  /** A sheet, else a named range, else a formatted table, else cells such as {@code Plan!B2:D9}. */
  Optional<Area> find(String name) {
    return sheet(name)
        .or(() -> Optional.ofNullable(ranges.get(name)).map(meant -> range(name, meant)))
        .or(() -> Optional.ofNullable(tables.get(name)))
        .or(() -> cells(name));
  }

  private Area range(String name, List<String> meanings) {
    if (meanings.size() > 1) {
      throw new BadValue(
          "`" + name + "` names several ranges; give one of " + String.join(", ", meanings));
    }
    return cells(meanings.get(0))
        .orElseThrow(
            () ->
                new BadValue(
                    "`" + name + "` is " + meanings.get(0) + ", and not one range of cells"));
  }

  private Optional<Area> cells(String reference) {
    int mark = reference.lastIndexOf('!');
    String sheet = reference.substring(0, Math.max(mark, 0));
    return sheet(sheet.matches("'.*'") ? sheet.substring(1, mark - 1).replace("''", "'") : sheet)
        .flatMap(whole -> Area.parse(whole.sheet(), reference.substring(mark + 1)));
  }

  BadValue missing(String name) {
    List<String> known = new ArrayList<>(sheets.keySet());
    ranges.keySet().stream().filter(range -> !range.startsWith("_xl")).forEach(known::add);
    known.addAll(tables.keySet());
    String suggestion = Spelling.suggestion(name, known);
    return new BadValue(
        file
            + " has no sheet or range `"
            + name
            + "`"
            + (suggestion.isEmpty()
                ? "; it has " + String.join(", ", known.stream().limit(Limits.ERRORS).toList())
                : suggestion));
  }
}
