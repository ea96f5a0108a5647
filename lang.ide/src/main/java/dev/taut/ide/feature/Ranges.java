package dev.taut.ide.feature;

import com.google.common.math.IntMath;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Converts between Taut's places, which count from 1, and the protocol's, which count from 0. */
public final class Ranges {
  private Ranges() {}

  /** A finding about a whole file goes at its start. */
  public static Range of(Place place) {
    if (place.line() == 0) {
      return new Range(new Position(0, 0), new Position(0, 0));
    }
    return new Range(
        new Position(place.line() - 1, Math.max(place.column() - 1, 0)),
        new Position(place.endLine() - 1, Math.max(place.endColumn() - 1, 0)));
  }

  /** A position past the end of its line, or of the text, means that end. */
  public static int offset(Source source, Position position) {
    return source.offset(
        IntMath.saturatedAdd(position.getLine(), 1),
        IntMath.saturatedAdd(position.getCharacter(), 1));
  }

  public static Place cursor(Source source, Position position) {
    int offset = offset(source, position);
    return source.place(offset, offset);
  }
}
