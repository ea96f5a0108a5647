package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.analysis.proof.Fact.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One step of a proof. It adds up facts with positive multipliers, and looks at that sum where the
 * listed bounds and sets hold. One step can conclude many facts, so a long row is read once.
 */
public final class Inference {
  private static final double[] ONCE = {1};
  private static final int[] NO_SETS = {};

  private final List<Fact> summed;
  private final double[] multipliers;
  private final List<Fact> bounds;
  private final int[] sets;
  private final List<Fact> conclusions = new ArrayList<>(1);

  /** A column in several of the sets counts as a member of the first. Arrays are not copied. */
  public Inference(List<Fact> summed, double[] multipliers, List<Fact> bounds, int[] sets) {
    this.summed = List.copyOf(summed);
    this.multipliers = multipliers;
    this.bounds = List.copyOf(bounds);
    this.sets = sets;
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
    Fact fact = new Fact(subject, index, sign, value, rounded, this);
    conclusions.add(fact);
    return fact;
  }

  public Fact contradiction() {
    return conclude(Subject.NOTHING, 0, Fact.UPPER, 0, false);
  }

  public List<Fact> summed() {
    return summed;
  }

  public double multiplier(int position) {
    return multipliers[position];
  }

  public List<Fact> bounds() {
    return bounds;
  }

  public int[] sets() {
    return sets;
  }

  /** How many facts the step rests on: the summed ones, then the bounds. */
  public int premises() {
    return summed.size() + bounds.size();
  }

  public Fact premise(int position) {
    return position < summed.size() ? summed.get(position) : bounds.get(position - summed.size());
  }

  public List<Fact> conclusions() {
    return Collections.unmodifiableList(conclusions);
  }
}
