package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the data behind rows, bounds and costs, through derived parameters and conditions. Terms
 * that a zero has removed from the matrix count too. It keeps what it has traced, for one thread.
 */
public final class Provenance {
  private final Tracer tracer;
  private final DataTrail trail;

  Provenance(Tracer tracer, DataTrail trail) {
    this.tracer = tracer;
    this.trail = trail;
  }

  /** Where in a row a value acts. */
  public record OfRow(List<Datum> sides, List<Datum> entries, List<Datum> removedEntries) {}

  public OfRow ofRow(int row) {
    return locked(() -> split(tracer.row(row)));
  }

  public OfRow ofObjective() {
    return locked(() -> split(tracer.objective()));
  }

  public List<Datum> ofBounds(int column) {
    return locked(() -> tracer.tape().behind(tracer.bounds(column).nodes()));
  }

  /** Runs many calls on one thread with a deep stack, which saves starting one for each. */
  public <T> T locked(Supplier<T> work) {
    return trail.locked(work);
  }

  private OfRow split(TapedRow row) {
    Tape tape = tracer.tape();
    return new OfRow(
        tape.behind(IntStream.of(row.lower(), row.upper())),
        tape.behind(IntStream.of(row.entries()).filter(node -> tape.value(node) != 0)),
        tape.behind(IntStream.of(row.entries()).filter(node -> tape.value(node) == 0)));
  }
}
