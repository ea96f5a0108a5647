package dev.taut.runtime.simplex;

/** A copy of a fresh vertex, to return to without factorising. Bounds and costs are not in it. */
final class Checkpoint {
  private final Vertex vertex;
  private final Factors factors;
  private final int[] basic;
  private final byte[] moves;
  private final double[] values;
  private final double[] reducedCosts;
  private final double[] weights;

  Checkpoint(Vertex vertex) {
    this.vertex = vertex;
    factors = new Factors(vertex.rows);
    basic = new int[vertex.rows];
    moves = new byte[vertex.variables];
    values = new double[vertex.variables];
    reducedCosts = new double[vertex.variables];
    weights = new double[vertex.variables];
  }

  void save() {
    vertex.refresh();
    factors.copyFrom(vertex.factors);
    System.arraycopy(vertex.basic, 0, basic, 0, basic.length);
    System.arraycopy(vertex.moves, 0, moves, 0, moves.length);
    System.arraycopy(vertex.values, 0, values, 0, values.length);
    System.arraycopy(vertex.reducedCosts, 0, reducedCosts, 0, reducedCosts.length);
    System.arraycopy(vertex.weights, 0, weights, 0, weights.length);
  }

  void restore() {
    vertex.factors.copyFrom(factors);
    System.arraycopy(basic, 0, vertex.basic, 0, basic.length);
    System.arraycopy(moves, 0, vertex.moves, 0, moves.length);
    System.arraycopy(values, 0, vertex.values, 0, values.length);
    System.arraycopy(reducedCosts, 0, vertex.reducedCosts, 0, reducedCosts.length);
    System.arraycopy(weights, 0, vertex.weights, 0, weights.length);
    vertex.factorsStale = false;
    vertex.valuesStale = false;
    vertex.pricesStale = false;
  }
}
