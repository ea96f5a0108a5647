package dev.taut.runtime.analysis.quick;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.bounds.SetActivity;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tightens the box from rows, sets and integrality, and keeps the proof of each bound. */
final class Propagation {
  /** Rows that feed each other can creep for ever, so a bound must gain this share to count. */
  private static final double LEAST_GAIN = 1e-3;

  /** After this many changes to one bound, only a change that fixes the column counts. */
  private static final int MAX_CHANGES = 24;

  private record Change(int column, int sign, double value, boolean rounded) {}

  private final Problem problem;
  private final SparseMatrix matrix;
  private final Box box;
  private final Memberships sets;
  private final BitSet deletedRows;
  private final CitedActivity activity;
  private final byte[] changeCounts;
  private final List<Change> changes = new ArrayList<>();
  private final BitSet sourceRows = new BitSet();
  private final BitSet waitingSides = new BitSet();
  private final BitSet waitingSets = new BitSet();
  private @Nullable Fact contradiction;

  Propagation(Problem problem, Box box, Memberships sets, BitSet deletedRows) {
    this.problem = problem;
    this.matrix = problem.byRow();
    this.box = box;
    this.sets = sets;
    this.deletedRows = deletedRows;
    this.activity = new CitedActivity(problem, box);
    this.changeCounts = new byte[2 * problem.columns()];
  }

  /** The rows from which some bound was derived. */
  BitSet sourceRows() {
    return sourceRows;
  }

  /** Rounds the bounds of integers, and returns a contradiction if bounds or sides cross. */
  @Nullable Fact start() {
    for (int column = 0; column < problem.columns() && contradiction == null; column++) {
      for (int sign = -1; sign <= 1 && problem.isInteger(column); sign += 2) {
        double whole = sign * Math.floor(sign * box.bound(column, sign) + Tolerances.INTEGRALITY);
        if (sign * whole < sign * box.bound(column, sign)) {
          Inference step = Inference.of(box.fact(column, sign), List.of());
          box.tighten(step.conclude(Subject.COLUMN, column, sign, whole, true));
        }
      }
      if (crosses(box.lower(column), box.upper(column))) {
        contradiction = Inference.clash(box.fact(column, -1), box.fact(column, 1));
      }
    }
    for (int row = 0; row < problem.rows() && contradiction == null; row++) {
      if (crosses(problem.rowLower(row), problem.rowUpper(row))) {
        contradiction = Inference.clash(Fact.side(problem, row, -1), Fact.side(problem, row, 1));
      }
    }
    return contradiction;
  }

  private static boolean crosses(double lower, double upper) {
    return lower - upper > 2 * Tolerances.PROOF * Math.max(Math.abs(lower), Math.abs(upper));
  }

  /** Sweeps forwards and backwards in turn, and returns a contradiction if it meets one. */
  @Nullable Fact run(Effort effort) {
    waitingSides.set(0, 2 * problem.rows());
    waitingSets.set(0, problem.sets().size());
    for (boolean forwards = true; !waitingSides.isEmpty() || !waitingSets.isEmpty(); ) {
      for (int set = waitingSets.nextSetBit(0); set >= 0; set = waitingSets.nextSetBit(set + 1)) {
        waitingSets.clear(set);
        visitSet(set);
        if (contradiction != null || !effort.spend(problem.sets().get(set).size())) {
          return contradiction;
        }
      }
      int slot = forwards ? waitingSides.nextSetBit(0) : waitingSides.length() - 1;
      while (slot >= 0) {
        waitingSides.clear(slot);
        int work = visitSide(slot / 2, slot % 2 == 1 ? Fact.UPPER : Fact.LOWER);
        if (contradiction != null || !effort.spend(work)) {
          return contradiction;
        }
        slot = forwards ? waitingSides.nextSetBit(slot) : waitingSides.previousSetBit(slot);
      }
      effort.spend(problem.rows() / Long.SIZE);
      forwards = !forwards;
    }
    return null;
  }

  /** A member that cannot be zero makes all but its neighbours zero. */
  private void visitSet(int index) {
    SosSet set = problem.sets().get(index);
    if (sets.isDeleted(index) || set.size() == 0) {
      return;
    }
    SetTerm term = SetTerm.of(set, box, new double[set.size()]);
    List<Fact> cited = new ArrayList<>();
    term.citeNonzero(box, cited);
    Inference step = Inference.ofBounds(cited, index);
    if (term.activity().least() == POSITIVE_INFINITY) {
      contradiction = step.contradiction();
      return;
    }
    for (int position = 0; position < set.size(); position++) {
      if (term.activity().leastBeside(position) == POSITIVE_INFINITY) {
        proposeZero(set.column(position));
      }
    }
    apply(step);
  }

  private int visitSide(int row, int sign) {
    double side = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
    if (side == POSITIVE_INFINITY || deletedRows.get(row)) {
      return 0;
    }
    int work = 1 + matrix.length(row);
    propagate(row, sign, side, CitedActivity.NO_SETS);
    int[] within = sets.within(row);
    if (within.length > 0 && contradiction == null) {
      propagate(row, sign, side, within);
      work += Arrays.stream(within).map(set -> problem.sets().get(set).size()).sum();
    }
    return work;
  }

  private void propagate(int row, int sign, double side, int[] within) {
    Activity least = activity.least(row, sign, within);
    if (breaks(least.value(), side, least.size())) {
      Fact given = Fact.side(problem, row, sign);
      contradiction = Inference.of(given, activity.cite(-1), within).contradiction();
      return;
    }
    if (!least.isInformative()) {
      return;
    }
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      int column = matrix.index(k);
      if (box.lower(column) < box.upper(column) && !activity.isInSet(column)) {
        double coefficient = sign * matrix.value(k);
        double own = box.least(column, coefficient);
        propose(column, coefficient, room(side, least.without(own), least.sizeWithout(own)));
      }
    }
    for (SetTerm term : activity.setTerms()) {
      proposeForMembers(term, side, least);
    }
    if (!changes.isEmpty()) {
      boolean needsOwnBound = changes.size() > 1 || within.length > 0;
      List<Fact> cited = activity.cite(needsOwnBound ? -1 : changes.get(0).column);
      sourceRows.set(row);
      apply(Inference.of(Fact.side(problem, row, sign), cited, within));
    }
  }

  /** The thesis's section 5.3: a nonzero member leaves only its neighbours to help meet the row. */
  private void proposeForMembers(SetTerm term, double side, Activity least) {
    SetActivity set = term.activity();
    double setLeast = set.least();
    double outside = least.without(setLeast);
    for (int position = 0; position < set.size(); position++) {
      int column = set.entry(position);
      double coefficient = term.coefficients()[position];
      double beside = set.leastBeside(position);
      if (Double.isNaN(coefficient)
          || box.excludesZero(column)
          || !Double.isFinite(outside + beside)) {
        continue;
      }
      double size = Math.max(least.sizeWithout(setLeast), Math.abs(beside));
      if (breaks(outside + beside + set.term(position), side, size)) {
        proposeZero(column);
      } else if (coefficient != 0) {
        double room = Math.max(0, room(side, outside + beside, size));
        propose(column, coefficient, room);
      }
    }
  }

  /** Only a gap that a solver would not tolerate makes a contradiction. */
  private static boolean breaks(double least, double side, double size) {
    double scale = Math.max(1, Math.max(size, Math.abs(side)));
    return least - side > Tolerances.FEASIBILITY * scale;
  }

  private static double room(double side, double used, double size) {
    return Double.isFinite(used) && Math.abs(side - used) <= Tolerances.ROUNDING * size
        ? 0
        : side - used;
  }

  /** Draws a bound from {@code coefficient * column <= room}. */
  private void propose(int column, double coefficient, double room) {
    int sign = coefficient > 0 ? Fact.UPPER : Fact.LOWER;
    double exact = room / Math.abs(coefficient);
    double old = sign * box.bound(column, sign);
    // These bounds reach no engine, so any size will do at which integers can be rounded.
    if (!(exact < old && Math.abs(exact) < Inexact.LARGEST_WHOLE)) {
      return;
    }
    double margin = Math.max(Tolerances.INTEGRALITY, 2 * Tolerances.PROOF * Math.abs(exact));
    double value = problem.isInteger(column) ? Math.floor(exact + margin) : exact;
    double opposite = sign * box.bound(column, -sign);
    boolean fixes = value - opposite <= Tolerances.ROUNDING * Math.abs(value);
    double gain = problem.isInteger(column) ? 0 : LEAST_GAIN * Math.abs(value);
    if (fixes) {
      changes.add(new Change(column, sign, sign * opposite, value < exact && opposite % 1 == 0));
    } else if (old - value > gain && changeCounts[Fact.slot(column, sign)] < MAX_CHANGES) {
      changeCounts[Fact.slot(column, sign)]++;
      changes.add(new Change(column, sign, sign * value, value < exact));
    }
  }

  private void proposeZero(int column) {
    for (int sign = -1; sign <= 1; sign += 2) {
      if (sign * box.bound(column, sign) > 0) {
        changes.add(new Change(column, sign, 0, false));
      }
    }
  }

  private void apply(Inference step) {
    SparseMatrix byColumn = problem.byColumn();
    for (Change change : changes) {
      int column = change.column;
      box.tighten(step.conclude(Subject.COLUMN, column, change.sign, change.value, change.rounded));
      for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
        int side = byColumn.value(k) > 0 ? -change.sign : change.sign;
        waitingSides.set(Fact.slot(byColumn.index(k), side));
      }
      for (int k = 0; k < sets.count(column); k++) {
        waitingSets.set(sets.set(column, k));
      }
    }
    changes.clear();
  }
}
