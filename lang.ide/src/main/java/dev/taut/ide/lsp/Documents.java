package dev.taut.ide.lsp;

import dev.taut.ide.feature.Ranges;
import dev.taut.lang.data.Fence;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** The files that the client has open. Any thread may ask. */
final class Documents {
  private final Map<Path, Document> open = new ConcurrentHashMap<>();
  private final Fence fence;

  Documents(Fence fence) {
    this.fence = fence;
  }

  /** The file of a URI. A buffer that was never saved gets a name that no file has. */
  static Path pathOf(String uri) {
    try {
      if (uri.startsWith("file:")) {
        return absolute(Path.of(URI.create(uri.replace(" ", "%20"))));
      }
    } catch (IllegalArgumentException malformed) {
      return unsavedPath(uri);
    }
    return unsavedPath(uri);
  }

  private static Path unsavedPath(String uri) {
    return absolute(Path.of(uri.replaceAll("[^A-Za-z0-9]", "_") + ".unsaved"));
  }

  static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  Path open(String uri, int version, String text) {
    Path path = pathOf(uri);
    open.put(path, new Document(uri, version, new Source(path, text)));
    return path;
  }

  Path change(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
    Source source = get(pathOf(uri)).map(Document::source).orElse(new Source(pathOf(uri), ""));
    for (TextDocumentContentChangeEvent change : changes) {
      String text = source.text();
      int start =
          change.getRange() == null ? 0 : Ranges.offset(source, change.getRange().getStart());
      int end =
          change.getRange() == null
              ? text.length()
              : Ranges.offset(source, change.getRange().getEnd());
      source =
          new Source(
              source.path(),
              text.substring(0, start) + change.getText() + text.substring(Math.max(start, end)));
    }
    return open(uri, version, source.text());
  }

  Path close(String uri) {
    open.remove(pathOf(uri));
    return pathOf(uri);
  }

  Optional<Document> get(Path path) {
    return Optional.ofNullable(open.get(path));
  }

  Fence fence() {
    return fence;
  }

  boolean isOnDisk(Path path) {
    return fence.allows(path) && Files.exists(path);
  }

  /** The client's text of a file, or else the saved one. */
  Source read(Path path) {
    return get(path).map(Document::source).orElseGet(() -> Source.read(fence.require(path)));
  }

  /** The client's own spelling of a file's URI, if it has the file open. */
  String uriOf(Path path) {
    return get(absolute(path)).map(Document::uri).orElse(absolute(path).toUri().toString());
  }

  Location locationOf(Place place) {
    return new Location(uriOf(Path.of(place.file())), Ranges.of(place));
  }

  Map<Path, String> texts() {
    return open.values().stream()
        .collect(Collectors.toMap(Document::path, document -> document.source().text()));
  }
}
