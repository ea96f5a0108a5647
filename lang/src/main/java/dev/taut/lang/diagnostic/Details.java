package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.List;

/**
 * What an editor shows beside a finding's message.
 *
 * @param proof the reason in full, as lines of plain text; may be empty
 * @param isWhole whether the finding covers every member of its declaration
 * @param links the declarations that the reason names
 * @param fixes edits that act on the finding
 */
@Internal
public record Details(String proof, boolean isWhole, List<Link> links, List<Fix> fixes) {
  public static final Details NONE = new Details("", false, List.of(), List.of());

  public record Link(Place place, String label) {}

  /** Replaces the text at a place. The title says so if the fix holds only for the present data. */
  public record Fix(String title, Place place, String replacement) {}
}
