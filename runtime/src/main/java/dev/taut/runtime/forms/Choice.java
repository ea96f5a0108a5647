package dev.taut.runtime.forms;

/** The form in which a construct is stated, with the reason. */
public enum Choice {
  EQUATION("one equation"),
  UNUSED("no rows, because nothing that is solved depends on it"),
  CONVEX("linear rows, because it is convex in the direction in which it is pushed"),
  CONVEX_IN_BOUNDS(
      "linear rows, because within its bounds it is convex in the direction in which it is pushed"),
  ALWAYS_HOLDS("linear rows, because its bounds imply it"),
  BINARIES(
      "binaries, because it is not convex in the direction in which it is pushed; its bounds size them"),
  BIG_M("big-M rows, with each M derived from bounds"),
  SOS2_FOR_SPEED(
      "an SOS2 set, because it is not convex, and in a model without integers that beats binaries"),
  SOS1("SOS1 sets, because it is not convex, and its bounds give no M, or too large a one"),
  SOS2("an SOS2 set, because it is not convex, and its bounds give no M, or too large a one");

  private final String text;

  Choice(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** The costlier of the two. */
  Choice and(Choice other) {
    return compareTo(other) > 0 ? this : other;
  }
}
