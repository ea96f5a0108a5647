package dev.taut.runtime.analysis;

import dev.taut.runtime.analysis.proof.Verdict;
import java.util.BitSet;
import java.util.List;

/**
 * What an analysis found. No verdict about feasibility means that none was reached, not that the
 * problem is feasible.
 *
 * @param verdicts all of them verified
 * @param undecidedRows the rows that a deep analysis showed neither redundant nor needed; none
 *     after a quick one
 * @param complete whether the analysis ended within its budget
 * @param rejected how many verdicts were dropped because the checker did not accept them
 */
public record AnalysisReport(
    List<Verdict> verdicts, BitSet undecidedRows, boolean complete, int rejected) {
  public <V extends Verdict> List<V> all(Class<V> kind) {
    return verdicts.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
