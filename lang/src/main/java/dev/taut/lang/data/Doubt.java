package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Valid data that looks like a slip. It is a warning, and the likely cause of a later error that
 * speaks of one of the names.
 */
public record Doubt(Place place, String message, List<String> names) {
  Finding warning() {
    return Finding.of(Code.SUSPICIOUS_DATA, place, message);
  }

  boolean mayExplain(Finding error) {
    return (error.code() == Code.DATA_ERROR || error.code() == Code.MISSING_DATA)
        && names.stream()
            .map(name -> Pattern.compile("`" + Pattern.quote(name) + "[`\\[]"))
            .anyMatch(mention -> mention.matcher(error.message()).find());
  }

  Finding explain(Finding error) {
    boolean isNear =
        place.file().equals(error.place().file()) && place.line() > 0 && place.cell().isEmpty();
    return error.withMessage(
        error.message()
            + " (see "
            + (isNear ? "line " + place.line() : place.toString())
            + ": "
            + message
            + ")");
  }
}
