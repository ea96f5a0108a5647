package dev.taut.ide.lsp;

import dev.taut.ide.feature.Ranges;
import dev.taut.lang.data.Fence;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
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

  /** Kept after a file is closed, because its diagnostics must then be cleared. */
  private final Map<Path, String> spellings = new ConcurrentHashMap<>();

  private final Fence fence;

  Documents(Fence fence) {
    this.fence = fence;
  }

  static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  Path open(String uri, int version, String text) {
    Path path = Uris.pathOf(uri);
    spellings.put(path, uri);
    open.put(path, new Document(version, new Source(path, text)));
    return path;
  }

  /** A change to a file that is not open is dropped, unless it gives the whole text. */
  Path change(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
    Path path = Uris.pathOf(uri);
    if (get(path).isEmpty() && changes.stream().allMatch(change -> change.getRange() != null)) {
      return path;
    }
    Source source = get(path).map(Document::source).orElse(new Source(path, ""));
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
    open.remove(Uris.pathOf(uri));
    return Uris.pathOf(uri);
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

  /** The client's own spelling of a file's URI, if it has had the file open. */
  String uriOf(Path path) {
    return spellings.getOrDefault(absolute(path), absolute(path).toUri().toString());
  }

  Location locationOf(Place place) {
    return new Location(uriOf(Path.of(place.file())), Ranges.of(place));
  }

  Map<Path, String> texts() {
    return open.values().stream()
        .collect(Collectors.toMap(Document::path, document -> document.source().text()));
  }
}
