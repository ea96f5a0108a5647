package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values given for one parameter, each with its place. They are checked on first use. */
public final class GivenParameter {
  private final ParameterDeclaration declaration;
  private final boolean isSymbolic;
  private final Symbols symbols;
  private final Place place;
  private final Layout layout;
  private final TupleTable subscripts;
  private long[] values = new long[4];
  private int[] linesAndColumns = new int[8];

  /** The layout of each value, where they come from several sources. */
  private List<Layout> layouts = List.of();

  private @Nullable Long fallback;
  private Place fallbackPlace;

  public GivenParameter(
      ParameterDeclaration declaration, int arity, Symbols symbols, Place place, Layout layout) {
    this.declaration = declaration;
    this.isSymbolic = Declarations.has(declaration, Trait.SYMBOLIC);
    this.symbols = symbols;
    this.place = place;
    this.layout = layout;
    this.subscripts = new TupleTable(arity);
    this.fallbackPlace = place;
  }

  /** A copy that shares the subscripts and places, and so must take no more members. */
  private GivenParameter(GivenParameter other) {
    declaration = other.declaration;
    isSymbolic = other.isSymbolic;
    symbols = other.symbols;
    place = other.place;
    subscripts = other.subscripts;
    values = other.values.clone();
    linesAndColumns = other.linesAndColumns;
    layout = other.layout;
    layouts = other.layouts;
    fallback = other.fallback;
    fallbackPlace = other.fallbackPlace;
  }

  /** These values, with one changed if it is among them. Several parameters can share a default. */
  GivenParameter with(Datum datum, double value) {
    boolean isDefault = datum.isShared() && fallback != null && fallbackPlace.equals(datum.start());
    if (!isDefault && (datum.isShared() || !datum.parameter().equals(declaration))) {
      return this;
    }
    GivenParameter changed = new GivenParameter(this);
    if (isDefault) {
      changed.fallback = Symbols.ofNumber(value);
    } else {
      changed.values[datum.position()] = Symbols.ofNumber(value);
    }
    return changed;
  }

  /** These values with others laid over them. The result must take no more members. */
  GivenParameter under(GivenParameter top) {
    GivenParameter merged =
        new GivenParameter(declaration, subscripts.dimension(), symbols, place, layout);
    merged.layouts = new ArrayList<>();
    for (GivenParameter layer : List.of(this, top)) {
      for (int position = 0; position < layer.subscripts.size(); position++) {
        long[] tuple = layer.subscripts.tuple(position);
        if (merged.subscripts.find(tuple) < 0) {
          int above = top.subscripts.find(tuple);
          GivenParameter from = above < 0 ? this : top;
          int at = above < 0 ? position : above;
          merged.put(
              tuple,
              from.values[at],
              from.linesAndColumns[2 * at],
              from.linesAndColumns[2 * at + 1]);
          merged.layouts.add(from.layoutOf(at));
        }
      }
    }
    GivenParameter withDefault = top.fallback != null ? top : this;
    merged.fallback = withDefault.fallback;
    merged.fallbackPlace = withDefault.fallbackPlace;
    return merged;
  }

  /** A value that is a number. */
  public Datum datum(int position) {
    String member = symbols.member(name(), subscripts.tuple(position));
    return new Datum(
        declaration, position, member, Symbols.number(values[position]), place(position));
  }

  public Place fallbackPlace() {
    return fallbackPlace;
  }

  public TupleSet subscripts() {
    return subscripts;
  }

  public long value(int position) {
    return values[position];
  }

  public Place place(int position) {
    return layoutOf(position).at(linesAndColumns[2 * position], linesAndColumns[2 * position + 1]);
  }

  private Layout layoutOf(int position) {
    return layouts.isEmpty() ? layout : layouts.get(position);
  }

  /** The default that the data gives, if any. */
  public @Nullable Long fallback() {
    return fallback;
  }

  public boolean isSymbolic() {
    return isSymbolic;
  }

  String name() {
    return declaration.getName();
  }

  void setFallback(long value, Place at) {
    if (Declarations.has(declaration, Trait.DEFAULT)) {
      throw new ModelError(
          Code.DATA_ERROR, at, "the model already gives `" + name() + "` a default");
    }
    fallback = typed(value, new long[0], at);
    fallbackPlace = at;
  }

  public void put(long[] tuple, long value, int line, int column) {
    long typed = Symbols.isNumber(value) ? value : typed(value, tuple, layout.at(line, column));
    int position = subscripts.size();
    if (!subscripts.add(tuple)) {
      Place first = place(subscripts.find(tuple));
      String where =
          first.cell().isEmpty() && first.line() > 0 ? "line " + first.line() : first.cell();
      throw new ModelError(
          Code.DATA_ERROR,
          layout.at(line, column),
          "`"
              + symbols.member(name(), tuple)
              + "` is given twice"
              + (where.isEmpty() ? "" : ", first in " + where));
    }
    if (position == values.length) {
      values = Arrays.copyOf(values, 2 * position);
      linesAndColumns = Arrays.copyOf(linesAndColumns, 4 * position);
    }
    values[position] = typed;
    linesAndColumns[2 * position] = line;
    linesAndColumns[2 * position + 1] = column;
  }

  private long typed(long value, long[] tuple, Place at) {
    if (isSymbolic || Symbols.isNumber(value)) {
      return value;
    }
    String text = symbols.text(value);
    return switch (text) {
      case "Infinity", "+Infinity", "-Infinity" -> Symbols.ofNumber(Double.parseDouble(text));
      default ->
          throw new ModelError(
              Code.DATA_ERROR,
              at,
              "`"
                  + symbols.member(name(), tuple)
                  + "` needs a number, not `"
                  + symbols.quoted(value)
                  + "`"
                  + hint(text));
    };
  }

  private static String hint(String text) {
    if (text.equals("param") || text.equals("set") || text.equals("end")) {
      return "; is a `;` missing before it?";
    }
    if (text.equals(".")) {
      return "; a dot stands for the default only in tables";
    }
    if (text.matches("[^\\p{L}]*[%\\p{Sc}][^\\p{L}]*")) {
      return "; save it without the percent or currency sign";
    }
    if (text.matches("[-+]?\\d[\\d.,'\\h]*")) {
      return "; check its decimal mark and thousands separators";
    }
    return text.matches("[\\u2010-\\u2014\\u2212].*")
        ? "; " + Spelling.strayCharacter(text.charAt(0))
        : "";
  }
}
