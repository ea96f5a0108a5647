package dev.taut.runtime.analysis.local;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.local.Probe.Answer;
import dev.taut.runtime.analysis.local.Probe.Held;
import dev.taut.runtime.analysis.local.Probe.Passed;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Settles the columns and rows that a small LP can settle.
 *
 * <p>Whether a column can move at all, or an equation be broken at all, depends only on the limits
 * that are tight at every feasible point. So these probes ignore each limit that some move has
 * left, and get easier as they go. Only a side that is sometimes slack needs the true distances.
 */
public final class LocalTests {
  /** The work allowed for one probe, in each pass over what is still open. */
  private static final long[] WORK = {3_000, 30_000};

  /** A costlier pass is for a remainder. With more open than this, the problem is not local. */
  private static final double LOCAL_SHARE = 0.1;

  private final Problem problem;
  private final BitSet deleted;
  private final Certificates certificates;
  private final Definitions definitions;
  private final Rooms rooms;
  private final Rooms cone;
  private final Batches batches;

  /** The point is feasible. Rows found redundant are added to {@code deleted}. */
  public LocalTests(
      Problem problem, double[] point, BitSet deleted, Certificates certificates, Budget budget) {
    this.problem = problem;
    this.deleted = deleted;
    this.certificates = certificates;
    definitions = new Definitions(problem, deleted);
    rooms = new Rooms(problem, point);
    deleted.stream().forEach(row -> rooms.free(problem.columns() + row));
    cone = rooms.cone();
    batches = new Batches(() -> new Probe(problem, definitions, budget), budget);
  }

  /** Adds to {@code settled} the columns that can move, and those that it finds fixed. */
  public void classifyColumns(BitSet settled, Consumer<FixedColumn> found) {
    IntPredicate independent = column -> definitions.rankOfColumn(column) == Definitions.NONE;
    // A move of an independent column settles all that it defines.
    int[] order =
        IntStream.concat(
                IntStream.range(0, problem.columns()).filter(independent),
                IntStream.range(0, problem.columns()).filter(independent.negate()))
            .toArray();
    inPasses(
        order,
        column -> !settled.get(column),
        work ->
            (probe, column) ->
                untilPassed(
                    new int[] {Fact.UPPER, Fact.LOWER},
                    sign -> probe.push(column, sign, cone.value(column), cone, work)),
        work -> (column, answers) -> settleColumn(column, answers, settled, found));
  }

  /** Goes from the last row to the first, so that of two duplicates the later is deleted. */
  public void classifyRows(BitSet needed, Consumer<RedundantRow> found) {
    inPasses(
        IntStream.range(0, problem.rows()).map(k -> problem.rows() - 1 - k).toArray(),
        row -> !deleted.get(row) && !needed.get(row),
        work -> (probe, row) -> probeRow(probe, row, work),
        work ->
            (row, first) -> {
              List<Answer> answers =
                  first.stream().anyMatch(this::isStale)
                      ? probeRow(batches.idle(), row, work)
                      : first;
              if (answers.stream().anyMatch(Passed.class::isInstance)) {
                needed.set(row);
              } else if (answers.size() == sides(row).length) {
                delete(row, answers, found);
              }
            });
  }

  /** Whether a row is at one of its sides at the point. */
  public boolean isTight(int row) {
    double activity = rooms.value(problem.columns() + row);
    return isNear(activity, problem.rowLower(row)) || isNear(activity, problem.rowUpper(row));
  }

  private void inPasses(
      int[] order,
      IntPredicate isOpen,
      LongFunction<BiFunction<Probe, Integer, List<Answer>>> ask,
      LongFunction<BiConsumer<Integer, List<Answer>>> settle) {
    for (long work : WORK) {
      batches.run(order, isOpen, ask.apply(work), settle.apply(work));
      if (Arrays.stream(order).filter(isOpen).count() > LOCAL_SHARE * order.length) {
        return;
      }
    }
  }

  private void settleColumn(
      int column, List<Answer> answers, BitSet settled, Consumer<FixedColumn> found) {
    if (!answers.isEmpty() && answers.get(0) instanceof Passed passed) {
      settled.set(column);
      ShortVector changes = passed.changes();
      for (int k = 0; k < changes.size(); k++) {
        int variable = changes.indices()[k];
        double change = changes.values()[k];
        if (Math.abs(change) > Tolerances.FEASIBILITY * passed.gain()
            && cone.towards(variable, change) > 0) {
          cone.free(variable);
          if (variable < problem.columns()) {
            settled.set(variable);
          }
        }
      }
    } else if (answers.size() == 2) {
      double value = rooms.value(column);
      value = Math.abs(value - Math.rint(value)) < Tolerances.ROUNDING ? Math.rint(value) : value;
      Fact upper = prove(answers.get(0), Subject.COLUMN, column, Fact.UPPER, value);
      Fact lower = prove(answers.get(1), Subject.COLUMN, column, Fact.LOWER, value);
      if (lower != null && upper != null) {
        settled.set(column);
        found.accept(new FixedColumn(column, value, lower, upper));
      }
    }
  }

  private List<Answer> probeRow(Probe probe, int row, long work) {
    int variable = problem.columns() + row;
    if (probe.breaksAlone(row, cone)) {
      return List.of(new Passed(ShortVector.of(variable, 1), 1));
    }
    return untilPassed(
        sides(row),
        sign -> {
          Rooms within = cone.towards(variable, sign) == 0 ? cone : rooms;
          return probe.push(variable, sign, Fact.side(problem, row, sign).value(), within, work);
        });
  }

  /** The first answer that passes, or else those that hold. */
  private static List<Answer> untilPassed(int[] signs, IntFunction<Optional<Answer>> push) {
    List<Answer> answers = new ArrayList<>();
    for (int sign : signs) {
      Optional<Answer> answer = push.apply(sign);
      if (answer.orElse(null) instanceof Passed passed) {
        return List.of(passed);
      }
      answer.ifPresent(answers::add);
    }
    return answers;
  }

  private int[] sides(int row) {
    return IntStream.of(Fact.LOWER, Fact.UPPER)
        .filter(sign -> Double.isFinite(Fact.side(problem, row, sign).value()))
        .toArray();
  }

  /** Whether the proof uses a row that was deleted while its batch was taken in. */
  private boolean isStale(Answer answer) {
    return answer instanceof Held held
        && Arrays.stream(held.multipliers().indices()).anyMatch(deleted::get);
  }

  private void delete(int row, List<Answer> answers, Consumer<RedundantRow> found) {
    List<Fact> facts = new ArrayList<>();
    boolean strong = true;
    for (int sign : sides(row)) {
      Held held = (Held) answers.get(facts.size());
      double side = Fact.side(problem, row, sign).value();
      Fact fact =
          isNear(held.reach(), side) ? null : prove(held, Subject.ROW, row, sign, held.reach());
      strong &= fact != null;
      fact = fact != null ? fact : prove(held, Subject.ROW, row, sign, side);
      if (fact == null) {
        return;
      }
      facts.add(fact);
    }
    deleted.set(row);
    definitions.delete(row);
    rooms.free(problem.columns() + row);
    cone.free(problem.columns() + row);
    found.accept(new RedundantRow(row, facts, strong ? Strength.STRONG : Strength.UNKNOWN));
  }

  private @Nullable Fact prove(Answer answer, Subject subject, int index, int sign, double value) {
    if (subject == Subject.COLUMN && Fact.bound(problem, index, sign).value() == value) {
      return Fact.bound(problem, index, sign);
    }
    ShortVector rows = ((Held) answer).multipliers();
    double[] weights = rows.values().clone();
    Arrays.setAll(
        weights, k -> subject == Subject.ROW && rows.indices()[k] == index ? 0 : weights[k]);
    return certificates.prove(
        new Certificates.Weights(rows.indices(), weights), subject, index, sign, value);
  }

  private static boolean isNear(double value, double level) {
    return Double.isFinite(level)
        && Math.abs(value - level) <= Tolerances.FEASIBILITY * Math.max(1, Math.abs(level));
  }
}
