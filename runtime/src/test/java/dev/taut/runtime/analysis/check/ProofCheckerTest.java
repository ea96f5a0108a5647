package dev.taut.runtime.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.Models;
import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ProofCheckerTest {
  private final Problem problem =
      Models.parse(
          "x",
          """
          wood: x + y <= 4
          twice: 2 x + 2 y <= 8
          tight: x + y <= 3.999
          half: 2 n + 2 y <= 3
          Generals
           n
          SOS
           s: S2:: x:1 y:2 n:3
          """);
  private final Fact wood = Fact.side(problem, 0, Fact.UPPER);
  private final Fact twice = Fact.side(problem, 1, Fact.UPPER);

  @Test
  void acceptsTheRightMultiplierOnly() {
    assertThat(verified(redundant(1, wood, 2))).hasSize(1);
    assertThat(verified(redundant(1, wood, 1.99999))).isEmpty();
    assertThat(verified(redundant(1, wood, 2.00001))).isEmpty();
    assertThat(verified(redundant(1, wood, -2))).isEmpty();
    assertThat(verified(redundant(1, wood, Double.NaN))).isEmpty();
    assertThat(verified(redundant(2, wood, 1))).isEmpty();
  }

  @Test
  void rejectsAPremiseThatTheProblemDoesNotState() {
    assertThat(verified(redundant(2, Fact.given(Subject.ROW, 0, Fact.UPPER, 3), 1))).isEmpty();
  }

  @Test
  void rejectsCircularDeletions() {
    assertThat(verified(redundant(0, wood, 1))).isEmpty();
    Verdict first = redundant(1, wood, 2);
    assertThat(verified(first, redundant(0, twice, 0.5))).containsExactly(first);
  }

  @Test
  void roundsOnlyIntegersAndOnlyToTheNextWholeNumber() {
    Fact half = Fact.side(problem, 3, Fact.UPPER);
    Function<Integer, Inference> given =
        c -> Inference.of(half, List.of(Fact.bound(problem, c, -1)));
    ProofChecker checker = new ProofChecker(problem);
    assertThat(checker.holds(given.apply(1).conclude(Subject.COLUMN, 2, 1, 1, true))).isTrue();
    assertThat(checker.holds(given.apply(1).conclude(Subject.COLUMN, 2, 1, 1, false))).isFalse();
    assertThat(checker.holds(given.apply(1).conclude(Subject.COLUMN, 2, 1, 0, true))).isFalse();
    assertThat(checker.holds(given.apply(2).conclude(Subject.COLUMN, 1, 1, 1, true))).isFalse();
  }

  @Test
  void rejectsUnfoundedClaimsAboutSetsAndRays() {
    Fact zero = Inference.ofBounds(List.of(), 0).conclude(Subject.COLUMN, 0, Fact.UPPER, 0, false);
    assertThat(
            verified(
                new DeadMember(0, 0, Fact.bound(problem, 0, Fact.LOWER), zero),
                new RedundantSet(0, Inference.ofBounds(List.of())),
                new Unbounded(new double[3], new double[] {1, 0, 0})))
        .isEmpty();
  }

  @Test
  void rejectsAConflictThatLacksAMember() {
    Problem odd = Models.parse("x", "a: x + y = 1\n b: x - y = 0\nGenerals\n x y");
    Infeasible found = (Infeasible) Analysis.diagnose(odd, Budget.UNLIMITED).orElseThrow();
    Conflict whole = found.conflict();
    List<Conflict> lacking = new ArrayList<>();
    lacking.add(new Conflict(whole.limits(), List.of(), List.of()));
    for (Fact spared : whole.limits()) {
      List<Fact> rest = whole.limits().stream().filter(limit -> !limit.equals(spared)).toList();
      lacking.add(new Conflict(rest, whole.integers(), List.of()));
    }
    assertThat(lacking)
        .allMatch(
            c ->
                ProofChecker.verified(odd, List.of(new Infeasible(c, found.refutation(), true)))
                    .isEmpty());
  }

  @Test
  void arithmeticIsExact() {
    Random random = new Random(1);
    for (int run = 0; run < 2000; run++) {
      double[] x =
          random.doubles(3).map(d -> Math.scalb(d - 0.5, random.nextInt(1600) - 1070)).toArray();
      double rounded = x[0] * x[1] + x[2];
      BigDecimal error =
          new BigDecimal(x[0]).multiply(new BigDecimal(x[1])).add(new BigDecimal(x[2]));
      if (Double.isFinite(rounded)) {
        assertThat(Exact.of(x[0]).times(x[1]).plus(x[2]).plus(-rounded).signum())
            .isEqualTo(error.compareTo(new BigDecimal(rounded)));
      }
    }
  }

  private Verdict redundant(int row, Fact premise, double multiplier) {
    List<Fact> bounds = List.of(Fact.bound(problem, 0, -1), Fact.bound(problem, 1, -1));
    Fact side =
        new Inference(List.of(premise), new double[] {multiplier}, bounds)
            .conclude(Subject.ROW, row, Fact.UPPER, problem.rowUpper(row), false);
    return new RedundantRow(row, List.of(side), Strength.UNKNOWN);
  }

  private List<Verdict> verified(Verdict... verdicts) {
    return ProofChecker.verified(problem, List.of(verdicts));
  }
}
