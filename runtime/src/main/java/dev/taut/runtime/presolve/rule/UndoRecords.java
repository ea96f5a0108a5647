package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.Renumbering;
import dev.taut.runtime.presolve.work.Rescaling;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Writes and reads the undo records of all rules. */
public final class UndoRecords {
  private record Kind(Class<? extends Reduction> type, Function<FieldReader, Reduction> reader) {}

  /** A kind's position is its tag in saved logs, so new kinds go at the end. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(FixedColumn.Undo.class, FixedColumn.Undo::new),
          new Kind(ImpliedBound.Undo.class, ImpliedBound.Undo::new),
          new Kind(ForcingRow.Undo.class, ForcingRow.Undo::new),
          new Kind(RowCombination.Undo.class, RowCombination.Undo::new),
          new Kind(SlackColumn.Undo.class, SlackColumn.Undo::new),
          new Kind(ForcingColumn.Undo.class, ForcingColumn.Undo::new),
          new Kind(ParallelRows.Undo.class, ParallelRows.Undo::new),
          new Kind(ParallelColumns.Undo.class, ParallelColumns.Undo::new),
          new Kind(Probing.Undo.class, Probing.Undo::new),
          new Kind(Renumbering.class, Renumbering::new),
          new Kind(Rescaling.class, Rescaling::new));

  private UndoRecords() {}

  public static void write(Reduction reduction, FieldWriter out) throws IOException {
    int tag = 0;
    while (!KINDS.get(tag).type.isInstance(reduction)) {
      tag++;
    }
    reduction.write(out.index(tag));
  }

  public static Reduction read(FieldReader in) {
    return KINDS.get(in.index(KINDS.size())).reader.apply(in);
  }
}
