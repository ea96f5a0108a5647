package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;

/**
 * A value that may be the cause, and what came of putting another in its place.
 *
 * @param score how likely it is, compared with the other suspects
 */
public record Suspect(Datum datum, Effect effect, double replacement, double score) {
  /** In rising order of weight. */
  public enum Effect {
    /** No replacement was seen to help. */
    NONE,
    /** It ends the obstacle at hand, but the whole model still has no optimum. */
    LEAVES_ANOTHER,
    /** It ends the obstacle at hand; the whole model was not tried to the end. */
    ENDS_OBSTACLE,
    /** The model was built again with it, and passed its trial. */
    REPAIRS
  }
}
