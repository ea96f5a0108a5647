package dev.taut.lang.data;

import dev.taut.lang.data.DataTokens.Kind;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.AmplNotation;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.value.Symbols;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the blocks of a data section. After a mistake it goes on with the next block. */
public final class DataReader {
  private final ModelData data;
  private final DataTokens tokens;
  private final List<Finding> findings = new ArrayList<>();
  private BlockSlips slips;

  /** A tuple with some components fixed, and the positions that records fill in. */
  private record Slice(long[] tuple, int[] open) {
    static Slice whole(int dimension) {
      return new Slice(new long[dimension], IntStream.range(0, dimension).toArray());
    }
  }

  private DataReader(ModelData data, DataTokens tokens) {
    this.data = data;
    this.tokens = tokens;
    this.slips = new BlockSlips(tokens, data);
  }

  /** Reads text that starts at a place into the data, and gives what is wrong with it. */
  public static List<Finding> read(Reader text, Place start, ModelData data) {
    DataReader reader = new DataReader(data, new DataTokens(text, start));
    reader.blocks();
    return reader.findings;
  }

  /** The warning on text that follows the end of a model or of its data. */
  public static Finding afterEnd(Place place) {
    return Finding.of(Code.SUSPICIOUS_DATA, place, "this stands after `end;`, so it is not read");
  }

  private void blocks() {
    if (tokens.accept("data")) {
      tokens.accept(";");
    }
    while (tokens.kind() != Kind.END && !tokens.is("end") && findings.size() < Limits.ERRORS) {
      slips = new BlockSlips(tokens, data);
      try {
        block();
        slips.doubt().ifPresent(data::doubt);
      } catch (ModelError error) {
        error.findings().forEach(finding -> findings.add(slips.explain(finding)));
        while (tokens.kind() != Kind.END && !tokens.accept(";")) {
          tokens.next();
        }
      }
    }
    if (tokens.accept("end") && tokens.accept(";") && tokens.kind() != Kind.END) {
      findings.add(afterEnd(tokens.place()));
    }
  }

  private void block() {
    if (tokens.accept("set")) {
      setBlock();
    } else if (!tokens.accept("param")) {
      Optional<String> foreign = AmplNotation.refusal(tokens.text());
      if (foreign.isPresent() && !data.isDeclared(tokens.text())) {
        throw new ModelError(Code.DATA_ERROR, tokens.place(), foreign.get());
      }
      throw unexpected(
          tokens.is("var") || tokens.is("s.t.")
              ? "data; this looks like a model"
              : "`set` or `param`" + earlyEnd());
    } else if (tokens.is(":") || tokens.is("default")) {
      tabbingBlock();
    } else {
      parameterBlock();
    }
  }

  private String earlyEnd() {
    return tokens.isSymbol() && !data.isEmpty() && !data.isDeclared(tokens.text())
        ? ", since the `;` in line " + tokens.previousEnd().line() + " ended the block"
        : "";
  }

  private void setBlock() {
    Place place = tokens.place();
    SetDeclaration declaration = data.find(name(), SetDeclaration.class, place);
    Slice subscripts = tokens.accept("[") ? slice("]") : Slice.whole(0);
    if (subscripts.open().length > 0) {
      throw new ModelError(Code.DATA_ERROR, place, "the subscripts of a set cannot be `*`");
    }
    GivenSet set = data.give(declaration, subscripts.tuple(), place);
    int dimension = set.tuples().dimension();
    Slice slice = Slice.whole(dimension);
    boolean isTransposed = false;
    while (nextRecord()) {
      int line = tokens.line();
      int column = tokens.column();
      Place start = tokens.isSymbol() ? place : tokens.place();
      if (tokens.accept("(")) {
        isTransposed = tokens.is("tr") && dimension > 1;
        Slice read = slice(")");
        if (isTransposed && read.tuple().length == 1) {
          tokens.accept(":");
          setMatrix(set, slice, true);
          continue;
        }
        isTransposed = false;
        slice = fitting(read, dimension, start);
        if (slice.open().length == 0) {
          set.add(slice.tuple(), line, column);
        }
      } else if (tokens.accept(":")) {
        setMatrix(set, slice, isTransposed);
      } else {
        slice = slice.open().length == 0 && dimension == 1 ? Slice.whole(1) : slice;
        if (slice.open().length == 0) {
          throw unexpected("a tuple in brackets, like the one before");
        }
        slips.atRecord(slice.open().length);
        fill(slice);
        set.add(slice.tuple(), line, column);
      }
    }
  }

  private void setMatrix(GivenSet set, Slice slice, boolean isTransposed) {
    matrix(
        slice,
        isTransposed,
        () -> {
          if (tokens.is("+")) {
            set.add(slice.tuple(), tokens.line(), tokens.column());
          } else if (!tokens.is("-")) {
            throw unexpected("`+` or `-`");
          }
          slips.atItem();
          tokens.next();
        });
  }

  private void parameterBlock() {
    Place place = tokens.place();
    GivenParameter parameter =
        data.give(data.find(name(), ParameterDeclaration.class, place), place);
    if (tokens.accept("default")) {
      Place at = tokens.place();
      parameter.setFallback(value(), at);
    }
    int arity = parameter.subscripts().dimension();
    Slice slice = Slice.whole(arity);
    boolean isTransposed = false;
    while (nextRecord()) {
      if (tokens.isSymbol()) {
        slips.atRecord(slice.open().length + 1);
        fill(slice);
        value(parameter, slice.tuple());
        continue;
      }
      Place start = tokens.place();
      if (tokens.accept("[")) {
        slice = fitting(slice("]"), arity, start);
        isTransposed = false;
        continue;
      }
      if (tokens.accept("(")) {
        expect("tr");
        expect(")");
        tokens.accept(":");
        isTransposed = true;
      } else if (!tokens.accept(":")) {
        throw unexpected("a number or a symbol");
      }
      long[] tuple = slice.tuple();
      matrix(slice, isTransposed, () -> cell(parameter, tuple));
    }
  }

  /** Several parameters in columns, and perhaps the set of their subscripts. */
  private void tabbingBlock() {
    boolean hasFallback = tokens.accept("default");
    Place fallbackPlace = tokens.place();
    Long fallback = hasFallback ? value() : null;
    expect(":");
    GivenSet set = null;
    List<GivenParameter> parameters = new ArrayList<>();
    int arity = -1;
    do {
      Place place = tokens.place();
      String name = name();
      int length;
      if (arity < 0 && tokens.accept(":")) {
        set = data.give(data.find(name, SetDeclaration.class, place), new long[0], place);
        length = set.tuples().dimension();
      } else {
        GivenParameter parameter =
            data.give(data.find(name, ParameterDeclaration.class, place), place);
        if (fallback != null) {
          parameter.setFallback(fallback, fallbackPlace);
        }
        parameters.add(parameter);
        length = parameter.subscripts().dimension();
      }
      if (length == 0 || (arity >= 0 && length != arity)) {
        throw new ModelError(
            Code.DATA_ERROR,
            place,
            "`"
                + name
                + "` takes "
                + Spelling.count(length, "subscript")
                + ", but this table has "
                + (arity < 0 ? "at least 1" : arity));
      }
      arity = length;
      tokens.accept(",");
    } while (!tokens.accept(":="));
    Slice slice = Slice.whole(arity);
    while (nextRecord()) {
      int line = tokens.line();
      int column = tokens.column();
      slips.atRecord(arity + parameters.size());
      fill(slice);
      if (set != null) {
        set.add(slice.tuple(), line, column);
      }
      for (GivenParameter parameter : parameters) {
        cell(parameter, slice.tuple());
        tokens.accept(",");
      }
    }
  }

  /** Reads a table's heading and rows, with the slice's tuple set to each cell in turn. */
  private void matrix(Slice slice, boolean isTransposed, Runnable cell) {
    if (slice.open().length != 2) {
      throw new ModelError(
          Code.DATA_ERROR,
          tokens.place(),
          "a table fills in 2 subscripts, but "
              + slice.open().length
              + " are open here; fix the others in a slice such as [a,*,*]");
    }
    List<Long> heading = new ArrayList<>();
    while (!tokens.accept(":=")) {
      if (!tokens.isSymbol()) {
        throw unexpected("`:=` after the heading of the table");
      }
      heading.add(symbol());
    }
    while (tokens.isSymbol()) {
      slips.atRecord(heading.size() + 1);
      slice.tuple()[slice.open()[isTransposed ? 1 : 0]] = symbol();
      for (long column : heading) {
        slice.tuple()[slice.open()[isTransposed ? 0 : 1]] = column;
        cell.run();
      }
    }
  }

  private void cell(GivenParameter parameter, long[] tuple) {
    if (tokens.is(".")) {
      slips.atItem();
      tokens.next();
    } else {
      value(parameter, tuple);
    }
  }

  private void value(GivenParameter parameter, long[] tuple) {
    if (!tokens.isSymbol()) {
      throw unexpected("a value for `" + data.symbols().member(parameter.name(), tuple) + "`");
    }
    int line = tokens.line();
    int column = tokens.column();
    parameter.put(tuple, value(), line, column);
  }

  private long value() {
    slips.atValue();
    return symbol();
  }

  /** Skips the punctuation between records, and tells whether the block has another. */
  private boolean nextRecord() {
    slips.atDelimiter();
    while (tokens.is(",") || tokens.is(":=")) {
      tokens.next();
    }
    return !tokens.accept(";");
  }

  private void fill(Slice slice) {
    for (int position : slice.open()) {
      slice.tuple()[position] = symbol();
      tokens.accept(",");
    }
  }

  private Slice slice(String closer) {
    List<Long> tuple = new ArrayList<>();
    IntStream.Builder open = IntStream.builder();
    do {
      if (tokens.accept("*")) {
        open.add(tuple.size());
        tuple.add(0L);
      } else {
        tuple.add(symbol());
      }
    } while (tokens.accept(","));
    expect(closer);
    return new Slice(tuple.stream().mapToLong(Long::longValue).toArray(), open.build().toArray());
  }

  private static Slice fitting(Slice slice, int dimension, Place place) {
    if (slice.tuple().length != dimension) {
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "this needs " + Spelling.count(dimension, "component") + ", not " + slice.tuple().length);
    }
    return slice;
  }

  private long symbol() {
    if (!tokens.isSymbol()) {
      throw unexpected("a number or a symbol");
    }
    slips.atItem();
    long symbol =
        tokens.kind() == Kind.NUMBER
            ? Symbols.ofNumber(tokens.number())
            : data.symbols().ofString(tokens.text());
    tokens.next();
    return symbol;
  }

  private String name() {
    if (tokens.kind() != Kind.WORD) {
      throw unexpected("a name");
    }
    String name = tokens.text();
    slips.fills(name);
    tokens.next();
    return name;
  }

  private void expect(String token) {
    if (!tokens.accept(token)) {
      throw unexpected("`" + token + "`");
    }
  }

  private ModelError unexpected(String wanted) {
    String message =
        switch (tokens.kind()) {
          case FAULT -> tokens.text();
          case END -> "the data stops here unfinished; is a `;` missing, or the file cut short?";
          default -> "unexpected `" + tokens.text() + "`; expected " + wanted;
        };
    return new ModelError(Code.DATA_ERROR, tokens.place(), message);
  }
}
