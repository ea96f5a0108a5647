package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import org.jspecify.annotations.Nullable;

/**
 * A verdict about one row, column or set.
 *
 * @param kind with {@code index}, what it is about
 */
record Claim(Code code, Kind kind, int index, Verdict verdict) {
  /** Null for a verdict about the problem as a whole. */
  static @Nullable Claim of(Verdict verdict) {
    if (verdict instanceof FixedColumn fixed) {
      return new Claim(Code.FIXED_VARIABLE, Kind.COLUMN, fixed.column(), verdict);
    } else if (verdict instanceof TighterBound tighter) {
      return new Claim(Code.TIGHTER_BOUND, Kind.COLUMN, tighter.bound().index(), verdict);
    } else if (verdict instanceof RedundantRow redundant) {
      return new Claim(Code.REDUNDANT_CONSTRAINT, Kind.ROW, redundant.row(), verdict);
    } else if (verdict instanceof DeadMember dead) {
      return new Claim(Code.DEAD_SOS_MEMBER, Kind.SET, dead.set(), verdict);
    } else if (verdict instanceof RedundantSet redundant) {
      return new Claim(Code.REDUNDANT_SOS, Kind.SET, redundant.set(), verdict);
    } else if (verdict instanceof LooseCoefficient loose) {
      return new Claim(Code.LOOSE_COEFFICIENT, Kind.ROW, loose.row(), verdict);
    } else if (verdict instanceof NonbindingRow nonbinding) {
      return new Claim(Code.NONBINDING_CONSTRAINT, Kind.ROW, nonbinding.row(), verdict);
    } else if (verdict instanceof ExtraneousColumn idle) {
      return new Claim(Code.EXTRANEOUS_VARIABLE, Kind.COLUMN, idle.bound().index(), verdict);
    }
    return null;
  }

  /** The only value that it leaves its column; not a number if it is about something else. */
  double fixedValue() {
    return verdict instanceof FixedColumn fixed
        ? fixed.value()
        : verdict instanceof DeadMember ? 0 : Double.NaN;
  }

  /** A dead member is reported on its set, but under its own name. */
  Kind memberKind() {
    return verdict instanceof DeadMember ? Kind.COLUMN : kind;
  }

  int member() {
    return verdict instanceof DeadMember dead ? dead.column() : index;
  }
}
