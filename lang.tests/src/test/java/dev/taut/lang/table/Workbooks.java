package dev.taut.lang.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes workbooks from their XML, without the libraries that Taut reads them with. */
final class Workbooks {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  private Workbooks() {}

  /** A row a line, with cells between bars: a number, {@code 'text}, other text, or XML. */
  static String sheet(String lines) {
    StringBuilder xml = new StringBuilder("<sheetData>");
    int row = 0;
    for (String line : lines.lines().toList()) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String written : line.split("\\|", -1)) {
        String cell = written.strip();
        String start = "<c r='" + column++ + row + "'";
        if (cell.contains("</")) {
          xml.append(start).append(' ').append(cell).append("</c>");
        } else if (cell.matches("-?[\\d.]+")) {
          xml.append(start).append("><v>").append(cell).append("</v></c>");
        } else if (!cell.isEmpty()) {
          xml.append(start).append(" t='inlineStr'><is><t>");
          xml.append(cell.replaceFirst("^'", "")).append("</t></is></c>");
        }
      }
      xml.append("</row>");
    }
    return xml + "</sheetData>";
  }

  /** The parts of a workbook with the one sheet {@code Demand}. */
  static Map<String, String> parts(String sheet) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        """
        <Types xmlns='%s/content-types'>
        <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
        <Override PartName='/xl/workbook.xml' ContentType='%s.sheet.main+xml'/>
        <Override PartName='/xl/worksheets/sheet1.xml' ContentType='%2$s.worksheet+xml'/></Types>"""
            .formatted(PACKAGE, TYPE));
    parts.put("_rels/.rels", link("officeDocument", "xl/workbook.xml"));
    parts.put("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='Demand' sheetId='1' r:id='rId1'/></sheets></workbook>"
            .formatted(MAIN, WorkbookIndex.LINKS));
    parts.put(
        "xl/worksheets/sheet1.xml", "<worksheet xmlns='" + MAIN + "'>" + sheet + "</worksheet>");
    return parts;
  }

  static String link(String kind, String target) {
    return "<Relationships xmlns='%s/relationships'><Relationship Id='rId1' Type='%s/%s' Target='%s'/></Relationships>"
        .formatted(PACKAGE, WorkbookIndex.LINKS, kind, target);
  }

  static byte[] of(String lines) {
    return zip(parts(sheet(lines)));
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}
