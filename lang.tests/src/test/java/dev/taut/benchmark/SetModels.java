package dev.taut.benchmark;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded models of the kinds that SOS sets are for. */
final class SetModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private SetModels() {}

  /** Two of each kind, large enough to take seconds. */
  static List<Problem> large() {
    return List.of(
        concaveTransport(10, 20, 6, 2),
        concaveTransport(12, 24, 6, 3),
        unevenReturns(300, 10, 20, 2),
        unevenReturns(200, 30, 10, 3),
        projectSizes(100, 10, 5, 2),
        projectSizes(300, 10, 4, 3),
        singleSourcing(100, 10, 2),
        singleSourcing(200, 10, 3),
        rivals(120, 15, 2),
        rivals(200, 20, 3));
  }

  /** Continuous activities that share resources. Pairs of them exclude each other, as SOS1 sets. */
  static Problem rivals(int activities, int resources, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective("gain", Sense.MAXIMIZE, 0);
    builder.name("rivals-" + activities + "x" + resources);
    int[] levels = new int[activities];
    Arrays.setAll(
        levels,
        k -> builder.addColumn("level" + k, 0, random.nextInt(5, 15), random.nextInt(10, 30)));
    for (int resource = 0; resource < resources; resource++) {
      double[] uses = random.ints(activities, 0, 20).asDoubleStream().toArray();
      builder.addRow("resource" + resource, -INFINITY, 30.0 * activities, levels, uses);
    }
    for (int pair = 0; pair < 3 * activities; pair++) {
      int[] members = random.ints(0, activities).distinct().limit(2).toArray();
      builder.addSet(SosSet.inOrder("pair" + pair, 1, members));
    }
    return builder.build();
  }

  /** Transport with economies of scale: each lane's cost is concave, through an SOS2 set. */
  static Problem concaveTransport(int plants, int markets, int segments, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder();
    builder.name("transport-" + plants + "x" + markets + "x" + segments);
    double[] demands = random.ints(markets, 10, 60).asDoubleStream().toArray();
    double supply = Math.ceil(1.1 * Arrays.stream(demands).sum() / plants);
    int[][] flows = new int[plants][markets];
    for (int plant = 0; plant < plants; plant++) {
      for (int market = 0; market < markets; market++) {
        double[] slopes = random.doubles(segments, -10, -1).sorted().map(s -> -s).toArray();
        double most = Math.min(supply, demands[market]);
        flows[plant][market] = addCurve(builder, "lane" + plant + "_" + market, most, slopes);
      }
      builder.addRow("supply" + plant, -INFINITY, supply, flows[plant], ones(markets));
    }
    for (int market = 0; market < markets; market++) {
      int column = market;
      int[] lanes = Arrays.stream(flows).mapToInt(row -> row[column]).toArray();
      builder.addRow("demand" + market, demands[market], demands[market], lanes, ones(plants));
    }
    return builder.build();
  }

  /** Activities that share resources, and whose returns rise and fall along SOS2 sets. */
  static Problem unevenReturns(int activities, int resources, int segments, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective("return", Sense.MAXIMIZE, 0);
    builder.name("returns-" + activities + "x" + resources + "x" + segments);
    int[] levels = new int[activities];
    Arrays.setAll(
        levels, k -> addCurve(builder, "level" + k, 10, random.doubles(segments, -4, 9).toArray()));
    for (int resource = 0; resource < resources; resource++) {
      double[] uses = random.ints(activities, 0, 20).asDoubleStream().toArray();
      builder.addRow("resource" + resource, -INFINITY, 30.0 * activities, levels, uses);
    }
    return builder.build();
  }

  /** A multiple-choice knapsack: each project takes at most one of its sizes, an SOS1 set. */
  static Problem projectSizes(int projects, int sizes, int budgets, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().objective("value", Sense.MAXIMIZE, 0);
    builder.name("projects-" + projects + "x" + sizes + "x" + budgets);
    double[][] spending = new double[budgets][projects * sizes];
    for (int project = 0; project < projects; project++) {
      int[] choices = new int[sizes];
      for (int size = 0; size < sizes; size++) {
        double value = Math.rint(100 * Math.sqrt(size + 1) * random.nextDouble(0.8, 1.2));
        choices[size] = builder.addIntegerColumn("take" + project + "_" + size, 0, 1, value);
        for (double[] budget : spending) {
          budget[choices[size]] = Math.rint(10 * (size + 1) * random.nextDouble(0.5, 1.5));
        }
      }
      builder.addSet(SosSet.inOrder("project" + project, 1, choices));
    }
    int[] all = IntStream.range(0, projects * sizes).toArray();
    for (int budget = 0; budget < budgets; budget++) {
      builder.addRow("budget" + budget, -INFINITY, 4.0 * sizes * projects, all, spending[budget]);
    }
    return builder.build();
  }

  /** Each customer is served from one depot alone, an SOS1 set of continuous shipments. */
  static Problem singleSourcing(int customers, int depots, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ProblemBuilder builder = Problem.builder().name("sourcing-" + customers + "x" + depots);
    int[][] shipments = new int[depots][customers];
    double[][] loads = new double[depots][customers];
    for (int customer = 0; customer < customers; customer++) {
      int[] sources = new int[depots];
      for (int depot = 0; depot < depots; depot++) {
        sources[depot] =
            builder.addColumn("ship" + customer + "_" + depot, 0, 1, random.nextInt(10, 51));
        shipments[depot][customer] = sources[depot];
        loads[depot][customer] = random.nextInt(5, 26);
      }
      builder.addRow("serve" + customer, 1, 1, sources, ones(depots));
      builder.addSet(SosSet.inOrder("source" + customer, 1, sources));
    }
    double capacity = 12.0 * customers / depots;
    for (int depot = 0; depot < depots; depot++) {
      builder.addRow("capacity" + depot, -INFINITY, capacity, shipments[depot], loads[depot]);
    }
    return builder.build();
  }

  /** Adds a column from 0 to {@code most}, whose cost has these slopes on equal segments. */
  private static int addCurve(ProblemBuilder builder, String name, double most, double[] slopes) {
    int points = slopes.length + 1;
    int[] columns = new int[points + 1];
    double[] breakpoints = new double[points + 1];
    double cost = 0;
    for (int point = 0; point < points; point++) {
      breakpoints[point] = most * point / slopes.length;
      cost += point == 0 ? 0 : slopes[point - 1] * most / slopes.length;
      columns[point] = builder.addColumn(name + "_" + point, 0, INFINITY, cost);
    }
    int[] shares = Arrays.copyOf(columns, points);
    columns[points] = builder.addColumn(name, 0, INFINITY, 0);
    breakpoints[points] = -1;
    builder.addRow(name + "_whole", 1, 1, shares, ones(points));
    builder.addRow(name + "_value", 0, 0, columns, breakpoints);
    builder.addSet(new SosSet(name, 2, shares, Arrays.copyOf(breakpoints, points)));
    return columns[points];
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
