package dev.taut.lang.table;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.LimitedGzip;
import dev.taut.runtime.io.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The zip archive that a workbook is: XML parts, and the links between them. */
final class WorkbookParts {
  private static final int SIGNATURE_LENGTH = 8;
  private static final int QUICK_PACKING = 3;

  /** The kind is the last word of the link's type, such as {@code worksheet}. */
  record Link(String id, String kind, String part) {}

  private final ZipFile zip;

  /** By name in lower case, since that is how parts are compared. */
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

  /** Refuses an archive that swells too far, before anything parses it. */
  WorkbookParts(Path file, byte[] bytes) throws IOException {
    if (bytes.length >= SIGNATURE_LENGTH && ReadableWorkbook.isOLE2Header(bytes)) {
      throw new InputException(
          file, "this is an old .xls workbook, or has a password; save it as .xlsx without one");
    }
    if (bytes.length < SIGNATURE_LENGTH || !ReadableWorkbook.isOOXMLZipHeader(bytes)) {
      throw new InputException(file, "this is not an .xlsx workbook");
    }
    zip = ZipFile.builder().setByteArray(bytes).get();
    List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
    double unpacked = all.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum();
    if (LimitedGzip.swellsTooFar(bytes.length, (long) unpacked)) {
      throw new InputException(
          file, "the workbook unpacks to more than " + LimitedGzip.MAX_RATIO + " times its size");
    }
    for (ZipArchiveEntry entry : all) {
      try (InputStream content = zip.getInputStream(entry)) {
        content.skipNBytes(entry.getSize());
        if (content.read() >= 0) {
          throw new IOException(entry.getName() + " is larger than it says");
        }
      }
      entries.put(key(entry.getName()), entry);
    }
  }

  private static String key(String part) {
    return part.replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  InputStream open(String part) throws IOException {
    if (!has(part)) {
      throw new IOException("it lacks " + part);
    }
    return zip.getInputStream(entries.get(key(part)));
  }

  Document parse(String part) throws IOException {
    try (InputStream content = open(part)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler()); // The default one prints.
      return parser.parse(content);
    } catch (SAXException | ParserConfigurationException malformed) {
      throw new IOException(part + " is not plain XML", malformed);
    }
  }

  static List<Element> elements(Document document, String name) {
    NodeList found = document.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(k -> (Element) found.item(k)).toList();
  }

  /** The part that lists the links of a part, or with an empty name those of the archive. */
  static String linksPart(String part) {
    int name = part.lastIndexOf('/') + 1;
    return part.substring(0, name) + "_rels/" + part.substring(name) + ".rels";
  }

  List<Link> links(String part) throws IOException {
    List<Link> links = new ArrayList<>();
    if (has(linksPart(part))) {
      for (Element link : elements(parse(linksPart(part)), "Relationship")) {
        String type = link.getAttribute("Type");
        if (!link.getAttribute("TargetMode").equals("External")) {
          String target = link.getAttribute("Target").replace('\\', '/').replace(" ", "%20");
          links.add(
              new Link(
                  link.getAttribute("Id"),
                  type.substring(type.lastIndexOf('/') + 1),
                  URI.create("/" + part).resolve(target).getPath().replaceFirst("^/", "")));
        }
      }
    }
    return links;
  }

  /** The archive with some parts replaced or added, and all others as they were. */
  byte[] with(Map<String, OutputFile.Body> changed) throws IOException {
    Map<String, String> names = new LinkedHashMap<>();
    Map<String, OutputFile.Body> bodies = new LinkedHashMap<>();
    entries.forEach(
        (key, entry) -> {
          names.put(key, entry.getName());
          bodies.put(key, stream -> copy(key, stream));
        });
    changed.forEach(
        (name, body) -> {
          names.putIfAbsent(key(name), name);
          bodies.put(key(name), body);
        });
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream archive = new ZipOutputStream(bytes)) {
      archive.setLevel(QUICK_PACKING);
      for (Map.Entry<String, OutputFile.Body> part : bodies.entrySet()) {
        ZipEntry entry = new ZipEntry(names.get(part.getKey()));
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        archive.putNextEntry(entry);
        part.getValue().writeTo(archive);
      }
    }
    return bytes.toByteArray();
  }

  private void copy(String part, OutputStream target) throws IOException {
    try (InputStream content = open(part)) {
      content.transferTo(target);
    }
  }
}
