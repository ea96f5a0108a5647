package dev.taut.runtime.presolve.work;

import java.io.IOException;

/** What is needed to take back one step of presolve. */
public interface Reduction {
  /**
   * Turns a feasible point of the problem after this step into one of the problem before it, with
   * the same objective. If the point and its prices were optimal, they stay so.
   */
  void undo(Point point);

  /** Writes the fields in the order in which the record's reading constructor takes them. */
  void write(FieldWriter out) throws IOException;
}
