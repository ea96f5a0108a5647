package dev.taut.runtime.analysis.deep;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Boneh and Golan's method. A line through a feasible point leaves the feasible set through a
 * needed row, if nothing else stops it there. A hit proves a row needed; a miss proves nothing.
 */
final class Rays {
  private static final int RANDOM_RAYS_PER_ROUND = 4;

  /** How far a hit row must be broken before the next limit is, relative to its activity. */
  private static final double CLEAR_HIT = 10 * Tolerances.FEASIBILITY;

  private final Problem problem;
  private final BitSet needed;
  private final BitSet varying;
  private final double[] point;
  private final double[] activities;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Stop[] stops = {new Stop(), new Stop()};
  private int hits;

  /** The two nearest limits in one direction of the line. */
  private static final class Stop {
    double first;
    double second;
    int row;
    double rate;

    void meet(double room, double speed, int rowMet) {
      double distance = Math.max(0, room) / speed;
      second = Math.min(second, Math.max(first, distance));
      if (distance < first) {
        first = distance;
        row = rowMet;
        rate = speed;
      }
    }
  }

  /** Marks the rows that it hits as needed, and the columns that it can move as varying. */
  Rays(Problem problem, double[] feasiblePoint, BitSet needed, BitSet varying) {
    this.problem = problem;
    this.needed = needed;
    this.varying = varying;
    this.point = feasiblePoint;
    this.activities = new double[problem.rows()];
    Arrays.setAll(activities, row -> problem.byRow().dot(row, point));
  }

  /** Each round shoots along every axis and a few random directions. */
  void shoot(int idleRounds, Budget budget) {
    for (int idle = 0; idle < idleRounds && !budget.isSpent(); idle++) {
      int before = hits;
      for (int column = 0; column < problem.columns(); column++) {
        alongAxis(column);
      }
      for (int ray = 0; ray < RANDOM_RAYS_PER_ROUND; ray++) {
        alongRandomDirection();
      }
      idle = hits > before ? -1 : idle;
    }
  }

  private void alongAxis(int column) {
    SparseMatrix matrix = problem.byColumn();
    begin();
    meetColumn(column, 1);
    for (int k = matrix.start(column); k < matrix.end(column); k++) {
      meetRow(matrix.index(k), matrix.value(k));
    }
    double step = finish();
    if (Math.abs(step) > CLEAR_HIT * Math.max(1, Math.abs(point[column]))) {
      varying.set(column);
    }
    point[column] += step;
    for (int k = matrix.start(column); k < matrix.end(column); k++) {
      activities[matrix.index(k)] += step * matrix.value(k);
    }
  }

  /** Only columns known to move take part; any other would stop the ray at once. */
  private void alongRandomDirection() {
    double[] direction = new double[problem.columns()];
    double[] rates = new double[problem.rows()];
    begin();
    for (int column = varying.nextSetBit(0); column >= 0; column = varying.nextSetBit(column + 1)) {
      direction[column] = random.nextGaussian();
      meetColumn(column, direction[column]);
    }
    for (int row = 0; row < rates.length; row++) {
      rates[row] = problem.byRow().dot(row, direction);
      meetRow(row, rates[row]);
    }
    double step = finish();
    Arrays.setAll(point, column -> point[column] + step * direction[column]);
    Arrays.setAll(activities, row -> activities[row] + step * rates[row]);
  }

  private void begin() {
    for (Stop stop : stops) {
      stop.first = POSITIVE_INFINITY;
      stop.second = POSITIVE_INFINITY;
      stop.row = -1;
    }
  }

  private void meetColumn(int column, double rate) {
    double value = point[column];
    meet(value - problem.columnLower(column), problem.columnUpper(column) - value, rate, -1);
  }

  private void meetRow(int row, double rate) {
    meet(
        activities[row] - problem.rowLower(row),
        problem.rowUpper(row) - activities[row],
        rate,
        row);
  }

  private void meet(double below, double above, double rate, int row) {
    if (rate != 0) {
      stops[0].meet(rate > 0 ? below : above, Math.abs(rate), row);
      stops[1].meet(rate > 0 ? above : below, Math.abs(rate), row);
    }
  }

  /** Notes the hits, and picks a step to a point on the feasible part of the line. */
  private double finish() {
    for (Stop stop : stops) {
      if (stop.row >= 0 && !needed.get(stop.row)) {
        double size = 1 + Math.abs(activities[stop.row]) + stop.first * stop.rate;
        if ((stop.second - stop.first) * stop.rate > CLEAR_HIT * size) {
          needed.set(stop.row);
          hits++;
        }
      }
    }
    double back = stops[0].first == POSITIVE_INFINITY ? 1 : stops[0].first;
    double forth = stops[1].first == POSITIVE_INFINITY ? 1 : stops[1].first;
    return random.nextDouble() * (back + forth) - back;
  }
}
