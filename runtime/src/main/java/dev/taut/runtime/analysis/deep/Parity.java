package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refutes rows like {@code 2x + 4y = 7}, on which branching may never end. */
final class Parity {
  private Parity() {}

  static @Nullable Fact contradiction(Problem problem, Conflict conflict) {
    BitSet integers = new BitSet();
    conflict.integers().forEach(integers::set);
    BitSet seen = new BitSet();
    for (Fact limit : conflict.limits()) {
      if (limit.subject() != Subject.ROW || integers.isEmpty()) {
        continue;
      }
      int row = limit.index();
      double stride = seen.get(row) ? stride(problem.byRow(), row, integers) : 0;
      seen.set(row);
      double highest = stride * Math.floor(problem.rowUpper(row) / stride + Tolerances.INTEGRALITY);
      if (problem.rowLower(row) - highest
          > Tolerances.FEASIBILITY * Math.max(1, Math.abs(highest))) {
        Fact rounded =
            Inference.of(Fact.side(problem, row, Fact.UPPER), List.of())
                .conclude(Subject.ROW, row, Fact.UPPER, highest, true);
        return Inference.clash(rounded, Fact.side(problem, row, Fact.LOWER));
      }
    }
    return null;
  }

  /** The common divisor of the coefficients if they and their columns are whole, or else zero. */
  private static double stride(SparseMatrix matrix, int row, BitSet integers) {
    BigInteger divisor = BigInteger.ZERO;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      long whole = (long) matrix.value(k);
      if (!integers.get(matrix.index(k)) || (double) whole != matrix.value(k)) {
        return 0;
      }
      divisor = divisor.gcd(BigInteger.valueOf(whole));
    }
    return divisor.doubleValue();
  }
}
