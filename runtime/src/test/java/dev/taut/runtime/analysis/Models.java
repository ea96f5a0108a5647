package dev.taut.runtime.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.LpText;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Problems for tests: from text in the LP format, or at random. */
public final class Models {
  private Models() {}

  /** Rows and later sections in the LP format, after an objective to maximise. */
  public static Problem parse(String objective, String rest) {
    return LpText.parse("Maximize\n z: " + objective + "\nSubject To\n" + rest);
  }

  /** A small problem with repeated and combined rows. It is feasible more often than not. */
  public static Problem random(Random random, boolean integer) {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.values()[random.nextInt(2)], 1);
    int columns = 3 + random.nextInt(3);
    double[] inside = new double[columns];
    for (int column = 0; column < columns; column++) {
      double lower = random.nextInt(4) == 0 ? -2 : 0;
      double upper = 1 + random.nextInt(3);
      inside[column] = random.nextInt(3) == 0 ? 1 : 0;
      if (integer) {
        builder.addIntegerColumn(
            "x" + column, lower, upper + random.nextInt(2) / 2.0, random.nextInt(7) - 3);
      } else {
        builder.addColumn(
            "x" + column,
            random.nextInt(6) == 0 ? NEGATIVE_INFINITY : lower,
            random.nextInt(3) == 0 ? POSITIVE_INFINITY : upper,
            random.nextInt(7) - 3);
      }
    }
    addRows(builder, inside, random);
    for (int set = integer ? random.nextInt(3) : 0; set > 0; set--) {
      int[] members = random.ints(5, 0, columns).distinct().toArray();
      builder.addSet(SosSet.inOrder("set" + set, 1 + random.nextInt(2), members));
    }
    return builder.build();
  }

  private static void addRows(ProblemBuilder builder, double[] inside, Random random) {
    int[] all = IntStream.range(0, inside.length).toArray();
    List<double[]> rows = new ArrayList<>();
    for (int row = 0, count = 1 + random.nextInt(7); row < count; row++) {
      double[] entries = new double[inside.length];
      if (row > 0 && random.nextInt(3) == 0) {
        double[] first = rows.get(random.nextInt(row));
        double[] second = rows.get(random.nextInt(row));
        int times = random.nextInt(3);
        Arrays.setAll(entries, column -> first[column] + times * second[column]);
      } else {
        Arrays.setAll(entries, column -> random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4);
      }
      rows.add(entries);
      double activity = Arrays.stream(all).mapToDouble(c -> entries[c] * inside[c]).sum();
      double upper = activity + new int[] {0, 0, 0, 1, 2, 6, -2}[random.nextInt(7)];
      double lower = random.nextInt(5) == 0 ? upper - 3 * random.nextInt(2) : NEGATIVE_INFINITY;
      double scale = new double[] {1, -1, 0.1, -300}[random.nextInt(4)];
      builder.addRow(
          "r" + row,
          Math.min(scale * lower, scale * upper),
          Math.max(scale * lower, scale * upper),
          all,
          Arrays.stream(entries).map(entry -> scale * entry).toArray());
    }
  }
}
