package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded integer programs of the kinds that cuts, heuristics and restarts work on. */
final class StructuredModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private StructuredModels() {}

  /** Binaries and general integers, in rows with weights of both signs. */
  static Problem knapsacks(long seed, int items, int rows) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective("value", Sense.MAXIMIZE, 0);
    double unit = seed % 2 == 0 ? 1 : 1 / 3.0;
    for (int item = 0; item < items; item++) {
      int lower = random.nextInt(8) == 0 ? -1 : 0;
      int upper = random.nextInt(6) == 0 ? 4 : lower + 1;
      builder.addIntegerColumn("x" + item, lower, upper, unit * random.nextInt(10, 60));
    }
    for (int row = 0; row < rows; row++) {
      int[] columns = random.ints(2L * items, 0, items).distinct().toArray();
      double[] weights = random.ints(columns.length, -8, 50).asDoubleStream().toArray();
      builder.addRow("r" + row, -INFINITY, 8.0 * columns.length, columns, weights);
    }
    return builder.build();
  }

  /** Flows from node 0 over arcs that cost something to open. */
  static Problem fixedCharge(long seed, int nodes) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder();
    int arcs = 4 * nodes;
    double[][] incidence = new double[nodes][arcs];
    int[] flows = new int[arcs];
    for (int arc = 0; arc < arcs; arc++) {
      flows[arc] = builder.addColumn("flow" + arc, 0, INFINITY, random.nextDouble(1, 3));
      int open = builder.addIntegerColumn("open" + arc, 0, 1 + arc % 5 / 4, random.nextInt(20, 90));
      double[] link = {1, -random.nextDouble(5, 6.0 * nodes)};
      builder.addRow("link" + arc, -INFINITY, 0, new int[] {flows[arc], open}, link);
      incidence[arc % nodes][arc]++;
      incidence[random.nextInt(4) == 0 ? 0 : random.nextInt(nodes)][arc]--;
    }
    for (int node = 1; node < nodes; node++) {
      double demand = random.nextInt(8);
      builder.addRow("node" + node, demand, demand, flows, incidence[node]);
    }
    return builder.build();
  }

  /** Two products on one machine, with setups, stock and, in odd seeds, backlog. */
  static Problem lotSizing(long seed, int periods) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder();
    int[][] made = new int[periods][2];
    for (int product = 0; product < 2; product++) {
      double least = seed % 2 == 0 ? 0 : -5;
      int stock = builder.addColumn("start" + product, 0, 10, 1);
      for (int period = 0; period < periods; period++) {
        String at = product + "_" + period;
        int make = builder.addColumn("make" + at, 0, INFINITY, random.nextInt(1, 4));
        int setup = builder.addIntegerColumn("setup" + at, 0, 1, random.nextInt(20, 90));
        int next = builder.addColumn("stock" + at, least, INFINITY, random.nextDouble(0.5, 2));
        double demand = random.nextInt(20);
        builder.addRow("link" + at, -INFINITY, 0, new int[] {make, setup}, new double[] {1, -90});
        builder.addRow(
            "flow" + at, demand, demand, new int[] {stock, make, next}, new double[] {0.95, 1, -1});
        made[period][product] = make;
        stock = next;
      }
    }
    for (int period = 0; period < periods; period++) {
      builder.addRow("machine" + period, -INFINITY, 60, made[period], new double[] {1, 1.5});
    }
    return builder.build();
  }

  /** Cornuejols and Dawande's market split: solutions come at once, and the proof takes hours. */
  static Problem marketSplit() {
    SplittableRandom random = new SplittableRandom(1);
    ProblemBuilder builder = Problem.builder();
    int items = 60;
    IntStream.range(0, items).forEach(item -> builder.addIntegerColumn("x" + item, 0, 1, 0));
    for (int row = 0; row < 7; row++) {
      int[] columns = IntStream.range(0, items + 2).toArray();
      double[] weights = random.ints(items + 2, 0, 100).asDoubleStream().toArray();
      columns[items] = builder.addColumn("over" + row, 0, INFINITY, 1);
      columns[items + 1] = builder.addColumn("under" + row, 0, INFINITY, 1);
      weights[items] = -1;
      weights[items + 1] = 1;
      builder.addRow("r" + row, 25 * items, 25 * items, columns, weights);
    }
    return builder.build();
  }
}
