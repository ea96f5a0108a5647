package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;

/** The three kinds of thing that a finding can be about. */
enum Kind {
  ROW("row"),
  COLUMN("member"),
  SET("set");

  /** What one of a declaration's many is called. */
  final String noun;

  Kind(String noun) {
    this.noun = noun;
  }

  static Kind of(Fact limit) {
    return limit.subject() == Subject.ROW ? ROW : COLUMN;
  }
}
