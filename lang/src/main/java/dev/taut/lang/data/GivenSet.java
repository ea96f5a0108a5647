package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;

/** The tuples given for one set, or for one member of an array of sets. */
public final class GivenSet {
  private final String name;
  private final long[] subscripts;
  private final Symbols symbols;
  private final Place place;
  private final Layout layout;
  private final TupleTable tuples;

  GivenSet(
      String name, long[] subscripts, int dimension, Symbols symbols, Place place, Layout layout) {
    this.name = name;
    this.subscripts = subscripts;
    this.symbols = symbols;
    this.place = place;
    this.layout = layout;
    this.tuples = new TupleTable(dimension);
  }

  String name() {
    return name;
  }

  public long[] subscripts() {
    return subscripts;
  }

  public Place place() {
    return place;
  }

  public TupleSet tuples() {
    return tuples;
  }

  public void add(long[] tuple, int line, int column) {
    if (!tuples.add(tuple)) {
      throw new ModelError(
          Code.DATA_ERROR,
          layout.at(line, column),
          "`" + symbols.tuple(tuple) + "` is given twice for `" + name + "`");
    }
  }
}
