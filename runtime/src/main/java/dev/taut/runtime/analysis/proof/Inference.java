package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.analysis.proof.Fact.Subject;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a proof. It adds up facts with positive multipliers, and looks at that sum where the
 * listed bounds and sets hold. One step can conclude many facts, so a long row is read once.
 */
public final class Inference {
  private static final double[] ONCE = {1};
  private static final int[] NO_SETS = {};

  // A large model has millions of steps, so each is held in as few objects as possible.
  private final Fact[] premises;
  private final int summands;
  private final double[] multipliers;
  private final int[] sets;
  private @Nullable Fact lastConclusion;
  private @Nullable Object stamp;

  /** A column in several of the sets counts as a member of the first. Arrays are not copied. */
  public Inference(List<Fact> summed, double[] multipliers, List<Fact> bounds, int[] sets) {
    this.summands = summed.size();
    this.premises = new Fact[summands + bounds.size()];
    for (int k = 0; k < premises.length; k++) {
      premises[k] = k < summands ? summed.get(k) : bounds.get(k - summands);
    }
    this.multipliers = multipliers;
    this.sets = sets.length == 0 ? NO_SETS : sets;
  }

  public Inference(List<Fact> summed, double[] multipliers, List<Fact> bounds) {
    this(summed, multipliers, bounds, NO_SETS);
  }

  public static Inference of(Fact fact, List<Fact> bounds, int... sets) {
    return new Inference(List.of(fact), ONCE, bounds, sets);
  }

  public static Inference ofBounds(List<Fact> bounds, int... sets) {
    return new Inference(List.of(), ONCE, bounds, sets);
  }

  /** The contradiction between a lower and an upper limit on one subject. */
  public static Fact clash(Fact first, Fact second) {
    return new Inference(List.of(first, second), new double[] {1, 1}, List.of()).contradiction();
  }

  public Fact conclude(Subject subject, int index, int sign, double value, boolean rounded) {
    Fact fact = new Fact(subject, index, sign, value, rounded, this, lastConclusion);
    lastConclusion = fact;
    stamp = null;
    return fact;
  }

  public Fact contradiction() {
    return conclude(Subject.NOTHING, 0, Fact.UPPER, 0, false);
  }

  /** How many of the premises are summed. They come first; the rest are bounds of columns. */
  public int summands() {
    return summands;
  }

  public List<Fact> summed() {
    return Collections.unmodifiableList(Arrays.asList(premises).subList(0, summands));
  }

  public double multiplier(int position) {
    return multipliers[position];
  }

  public List<Fact> bounds() {
    return Collections.unmodifiableList(Arrays.asList(premises).subList(summands, premises.length));
  }

  public int[] sets() {
    return sets;
  }

  public int premises() {
    return premises.length;
  }

  public Fact premise(int position) {
    return premises[position];
  }

  /** The start of a chain that {@link Fact#earlierConclusion} continues. */
  public @Nullable Fact lastConclusion() {
    return lastConclusion;
  }

  /** What the last checker noted on this step. A new conclusion erases it. */
  public @Nullable Object stamp() {
    return stamp;
  }

  public void stamp(Object note) {
    stamp = note;
  }
}
