package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.runtime.problem.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Ranks the values behind an obstacle. Each guess at what a value was meant to be has odds, from
 * how common that slip is and how much better the guess fits the neighbours. The best guesses are
 * tested on the obstacle alone, and those that end it on the whole model.
 */
final class SuspectSearch {
  private static final int MOST_SUSPECTS = 20;
  private static final int MOST_REPAIRS = 5;

  /** The work on the obstacle and on trials, in nonzeros. Counts keep the answer repeatable. */
  private static final double LOOK_EFFORT = 3e6;

  private static final double TRIAL_EFFORT = 1e6;
  private static final int LEAST_TRIALS = 8;
  private static final int ROUNDS_TO_SHORTEN = 3;

  /** What the odds are worth of a guess that is untested, and of one that ends the obstacle. */
  private static final double UNTESTED = 0.01;

  private static final double PROMISING = 0.5;

  /** Two slips at once are rarer than one. */
  private static final double PARTLY = 0.002;

  /** For a guess that the derivative speaks against, or that the tape cannot judge. */
  private static final double UNLIKELY = 0.01;

  private enum State {
    /** The value is only an estimate of the limit. */
    ROUGH,
    OPEN,
    PROMISING,
    /** It does not end the obstacle on the tape, but the datum also acts through conditions. */
    BLIND,
    REPAIRS,
    /** It ends the obstacle as first found, but not the whole trouble. */
    PARTLY,
    FAILS
  }

  private static final class Guess {
    private final Datum datum;
    private final boolean isLimit;
    private double value;
    private double odds;
    private State state;

    /** How far the derivative leaves hope that it ends the obstacle. A look settles that. */
    private double hope = 1;

    /** How much the obstacle had learnt when it last judged this guess. */
    private int lessons;

    Guess(Datum datum, double value, double odds, boolean isLimit) {
      this.datum = datum;
      this.value = value;
      this.odds = odds;
      this.isLimit = isLimit;
      this.state = isLimit ? State.ROUGH : State.OPEN;
    }

    double priority() {
      return hope * odds;
    }

    Suspect.Effect effect() {
      return switch (state) {
        case REPAIRS -> Suspect.Effect.REPAIRS;
        case PROMISING -> Suspect.Effect.ENDS_OBSTACLE;
        // Where the value looks right, ending one conflict of several says little.
        case PARTLY -> odds > 1 ? Suspect.Effect.LEAVES_ANOTHER : Suspect.Effect.NONE;
        default -> Suspect.Effect.NONE;
      };
    }

    double worth() {
      return switch (state) {
        case REPAIRS -> odds;
        case PROMISING -> PROMISING * odds;
        case PARTLY -> PARTLY * odds;
        case FAILS -> 0;
        default -> UNTESTED * priority();
      };
    }
  }

  private final Obstacle obstacle;
  private final Tape tape;
  private final Function<Datum, Expectation> expectations;
  private final Retrial trials;
  private final Budget budget;
  private final BitSet hidden;
  private final List<Guess> guesses = new ArrayList<>();
  private final Queue<Guess> queue =
      new PriorityQueue<>(Comparator.comparingDouble(guess -> -guess.priority()));
  private final Set<Datum> repairs = new HashSet<>();

  /** Whether there is effort enough for a few guesses at each value. */
  private final boolean areLooksCheap;

  private double looksLeft = LOOK_EFFORT;
  private int lessons;

  SuspectSearch(
      Obstacle obstacle, Function<Datum, Expectation> expectations, Retrial trials, Budget budget) {
    this.obstacle = obstacle;
    this.tape = obstacle.tape();
    this.expectations = expectations;
    this.trials = trials;
    this.budget = budget;
    this.hidden = tape.hidden();
    this.areLooksCheap = 4 * tape.data().size() * lookEffort() <= LOOK_EFFORT;
  }

  /** The listener hears the suspects before any trial. The size is the whole model's. */
  List<Suspect> run(long size, Consumer<List<Suspect>> listener) {
    Obstacle.Size start = obstacle.sizeAt(tape.values()).orElse(null);
    for (Datum datum : tape.data()) {
      guess(
          datum,
          start != null && start.amount() > 0
              ? -start.derivatives()[tape.nodeOf(datum)] / start.amount()
              : Double.NaN);
    }
    queue.addAll(guesses);
    List<Guess> promising = new ArrayList<>();
    while (promising.size() < MOST_REPAIRS
        && isWorthALook(promising.isEmpty() ? 0 : 1e-3 * promising.get(0).odds)) {
      Guess guess = queue.remove();
      if (screen(guess)) {
        promising.add(guess);
      }
    }
    queue.addAll(promising);
    listener.accept(ranked());
    double trialsLeft = TRIAL_EFFORT / (size + 5000.0);
    // Where trials are dear, a repair settles it unless another guess is nearly as good.
    boolean isDear = trialsLeft <= LEAST_TRIALS;
    double rival = isDear ? 0.3 : 1e-3;
    trialsLeft = Math.max(LEAST_TRIALS, trialsLeft);
    double best = 0;
    while (trialsLeft >= 1 && repairs.size() < MOST_REPAIRS && isWorthALook(rival * best)) {
      Guess guess = queue.remove();
      if (!repairs.contains(guess.datum) && screen(guess)) {
        trialsLeft--;
        tryOut(guess);
        best = guess.state == State.REPAIRS ? Math.max(best, guess.odds) : best;
      }
    }
    guesses.stream()
        .filter(guess -> guess.state == State.REPAIRS && !guess.isLimit)
        .filter(
            guess ->
                guess.odds < Slips.PLAUSIBLE || expectations.apply(guess.datum).beside().isEmpty())
        .sorted(Comparator.comparingDouble(guess -> -guess.odds))
        .limit(isDear ? 1 : MOST_REPAIRS)
        .forEach(this::shorten);
    return ranked();
  }

  /** Where nothing suggests a slip, the least change is the more useful repair. */
  private void shorten(Guess repair) {
    for (int round = 0; round < ROUNDS_TO_SHORTEN && !budget.isSpent(); round++) {
      double value = repair.datum.value();
      double limit = Limit.past(obstacle, repair.datum).orElse(repair.value);
      if (!(Math.abs(limit - value) < Math.abs(repair.value - value))) {
        return;
      }
      Retrial.Ending ending = trials.run(repair.datum, limit, budget);
      if (ending.outcome() == Retrial.Outcome.PASSED) {
        repair.value = limit;
      }
      if (!learnsFrom(ending)) {
        return;
      }
    }
  }

  private boolean learnsFrom(Retrial.Ending ending) {
    return ending.problem() != null
        && ending.proof() != null
        && obstacle.learn(ending.problem(), ending.proof());
  }

  /** The relief is the share of the obstacle that one more unit of the value takes away. */
  private void guess(Datum datum, double relief) {
    Expectation expected = expectations.apply(datum);
    double value = datum.value();
    Slips.behind(value, expected)
        .forEach(
            (meant, odds) -> {
              double direct = relief * (meant - value);
              // A divisor, or a coefficient that shrinks, does more than its derivative says.
              double help =
                  meant * value > 0 ? Math.max(direct, direct * value / meant) : Math.abs(direct);
              Guess guess = new Guess(datum, meant, odds, false);
              if (help < 0.01 && !hidden.get(tape.nodeOf(datum))) {
                // A slip can price a column out, and then its entries have no derivative.
                guess.hope = relief != 0 ? UNLIKELY * UNLIKELY : areLooksCheap ? 1 : UNLIKELY;
              }
              guesses.add(guess);
            });
    double limit = value + 1 / relief;
    if (Double.isFinite(limit)) {
      double rough = limit * value < 0 ? value / 10 : limit;
      guesses.add(new Guess(datum, limit, Slips.ofAny(value, rough, expected), true));
    }
  }

  private double lookEffort() {
    return obstacle.effort() + 300 + tape.size() / 100.0;
  }

  private boolean isWorthALook(double leastOdds) {
    return !queue.isEmpty() && queue.element().priority() >= leastOdds && !budget.isSpent();
  }

  /** Whether the guess is ready for a trial. If its odds have changed, it queues again. */
  private boolean screen(Guess guess) {
    if (guess.state == State.BLIND
        || (guess.state == State.PROMISING && guess.lessons == lessons)) {
      return true;
    }
    if (looksLeft <= 0) {
      return false;
    }
    guess.lessons = lessons;
    looksLeft -= (guess.isLimit ? 6 : 1) * lookEffort();
    if (guess.isLimit) {
      OptionalDouble limit = Limit.past(obstacle, guess.datum);
      guess.state = limit.isPresent() ? State.PROMISING : State.FAILS;
      if (limit.isPresent()) {
        guess.value = limit.getAsDouble();
        guess.odds = Slips.ofAny(guess.datum.value(), guess.value, expectations.apply(guess.datum));
        queue.add(guess);
      }
      return false;
    }
    if (obstacle.isGoneAt(tape.valuesWith(guess.datum, guess.value))) {
      guess.state = State.PROMISING;
      guess.hope = 1;
      return true;
    }
    guess.state =
        hidden.get(tape.nodeOf(guess.datum))
            ? State.BLIND
            : guess.state == State.PROMISING ? State.PARTLY : State.FAILS;
    if (guess.state == State.BLIND) {
      guess.odds *= UNLIKELY;
      queue.add(guess);
    }
    return false;
  }

  private void tryOut(Guess guess) {
    Retrial.Ending ending = trials.run(guess.datum, guess.value, budget);
    if (ending.outcome() == Retrial.Outcome.PASSED) {
      guess.state = State.REPAIRS;
      repairs.add(guess.datum);
    } else if (ending.outcome() == Retrial.Outcome.FAILED) {
      guess.state = guess.state == State.PROMISING ? State.PARTLY : State.FAILS;
      if (learnsFrom(ending)) {
        lessons++;
        if (guess.isLimit) {
          guess.state = State.ROUGH;
          queue.add(guess);
        }
      }
    }
  }

  private List<Suspect> ranked() {
    Map<Datum, Double> scores = new HashMap<>();
    Map<Datum, Guess> best = new LinkedHashMap<>();
    Comparator<Guess> better =
        Comparator.comparing(Guess::effect).thenComparingDouble(Guess::worth);
    for (Guess guess : guesses) {
      scores.merge(guess.datum, guess.worth(), Double::sum);
      best.merge(guess.datum, guess, BinaryOperator.maxBy(better));
    }
    return best.values().stream()
        .sorted(
            Comparator.comparing((Guess guess) -> guess.effect() == Suspect.Effect.NONE)
                .thenComparingDouble(guess -> -scores.getOrDefault(guess.datum, 0.0)))
        .limit(MOST_SUSPECTS)
        .map(
            guess ->
                new Suspect(
                    guess.datum,
                    guess.effect(),
                    guess.value,
                    scores.getOrDefault(guess.datum, 0.0)))
        .toList();
  }
}
