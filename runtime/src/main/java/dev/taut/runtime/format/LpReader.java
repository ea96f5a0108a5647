package dev.taut.runtime.format;

import dev.taut.runtime.format.LpLexer.Kind;
import dev.taut.runtime.format.LpLexer.Token;
import dev.taut.runtime.problem.Sense;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the CPLEX LP format. */
final class LpReader {
  private final LpLexer tokens;
  private final LpHeadings headings;
  private final Draft draft;
  private final Draft.Entries entries = new Draft.Entries();

  /** The rows without a name, with the number that theirs will have. */
  private final Map<Integer, Integer> unnamedRows = new LinkedHashMap<>();

  private LpReader(LpLexer tokens, Draft draft) {
    this.draft = draft;
    this.tokens = tokens;
    this.headings = new LpHeadings(tokens, draft.columns);
  }

  static MatrixFile read(Path file, boolean isGlpk) {
    try (CharSource source = new CharSource(file)) {
      MatrixFile problem = new LpReader(new LpLexer(source), new Draft(isGlpk)).readSections();
      source.drain();
      return problem;
    }
  }

  private MatrixFile readSections() {
    readObjective();
    for (LpKeyword section = headings.take(); section != LpKeyword.END; section = headings.take()) {
      while (headings.here() == null) {
        switch (section) {
          case CONSTRAINTS -> readConstraint();
          case BOUNDS -> readBound();
          case INTEGERS -> draft.integers.set(readColumn());
          case BINARIES -> readBinary();
          case SOS -> readSet();
          default -> draft.switches.allowZero(readColumn());
        }
      }
    }
    unnamedRows.forEach(this::nameRow);
    return draft.finish(entries.matrix());
  }

  private void readObjective() {
    LpKeyword keyword = headings.here();
    if (keyword != LpKeyword.MINIMIZE && keyword != LpKeyword.MAXIMIZE) {
      throw tokens.unexpected("Minimize or Maximize, as the CPLEX LP format starts");
    }
    tokens.next();
    draft.sense = keyword == LpKeyword.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
    String label = readLabel();
    draft.objectiveName = label == null ? draft.objectiveName : label;
    draft.constant = readTerms();
    for (int k = 0; k < entries.size; k++) {
      draft.columns.value[entries.indices[k]] = entries.values[k];
    }
    entries.size = 0;
  }

  private @Nullable String readLabel() {
    if (!(tokens.at(0, Kind.NAME) || tokens.at(0, Kind.NUMBER)) || !tokens.at(1, Kind.COLON)) {
      return null;
    }
    String label = tokens.next().text();
    tokens.next();
    return label;
  }

  /** Adds the terms of a sum to the open line, and returns its constant. */
  private double readTerms() {
    double constant = 0;
    boolean first = !headings.interruptsTerm() && !tokens.peek(0).isRelation();
    for (; first || tokens.at(0, Kind.SIGN); first = false) {
      Token start = tokens.peek(0);
      double value = readSigns();
      boolean numbered = tokens.at(0, Kind.NUMBER);
      value *= numbered ? number(tokens.next()) : 1;
      double sum;
      if (numbered && (!tokens.at(0, Kind.NAME) || headings.interruptsTerm())) {
        constant += value;
        sum = constant;
      } else {
        sum = addEntry(readColumn(), value);
      }
      if (!Double.isFinite(sum)) {
        throw tokens.error(start, "this number must be finite");
      }
    }
    return constant;
  }

  private double addEntry(int column, double value) {
    int at = draft.columns.lastEntry[column];
    if (at >= entries.start() && at < entries.size && entries.indices[at] == column) {
      entries.values[at] += value;
      return entries.values[at];
    }
    draft.columns.lastEntry[column] = entries.size;
    entries.add(column, value);
    return value;
  }

  private void readConstraint() {
    Token start = tokens.peek(0);
    String label = readLabel();
    readIndicator();
    double[] sides = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    boolean leftSide = startsWithSide();
    if (leftSide) {
      double side = readValue();
      restrict(sides, tokens.next(), side, true);
    }
    double constant = readTerms();
    if (!leftSide || tokens.peek(0).isRelation()) {
      restrict(sides, readRelation(), readValue(), false);
    }
    Token after = tokens.peek(0);
    if (!after.startsLine()
        && after.kind() != Kind.END
        && !tokens.at(1, Kind.COLON)
        && headings.here() == null) {
      throw tokens.error(after, "the right-hand side must be one number, which ends the line");
    }
    addRow(start, label, sides[0] - constant, sides[1] - constant);
  }

  /** Reads {@code open = 1 ->}, if the next row starts so. */
  private void readIndicator() {
    if (tokens.at(1, Kind.EQUAL) && tokens.at(2, Kind.NUMBER) && tokens.at(3, Kind.ARROW)) {
      Token start = tokens.peek(0);
      int column = readColumn();
      tokens.next();
      draft.switches.indicate(
          draft.rows.size(),
          column,
          number(tokens.next()),
          message -> {
            throw tokens.error(start, message);
          });
      tokens.next();
    }
  }

  private void addRow(Token start, @Nullable String label, double lower, double upper) {
    Draft.Axis rows = draft.rows;
    int row = rows.size() - 1;
    entries.dropZeros();
    if (row >= 0
        && !draft.switches.hasIndicator(row)
        && !draft.switches.hasIndicator(row + 1)
        && !draft.isGlpk
        && (rows.name(row) + LpWriter.UPPER_SIDE).equals(label)
        && Double.isInfinite(rows.upper[row])
        && lower == Double.NEGATIVE_INFINITY
        && entries.repeatsLastLine()) {
      rows.upper[row] = upper;
      entries.size = entries.start();
    } else if (label != null && rows.find(label) >= 0) {
      throw tokens.error(start, "there is already a row named " + FileNumbers.quoted(label));
    } else {
      row = rows.add(label == null ? "" : label, start.line(), lower, upper);
      if (label == null) {
        unnamedRows.put(row, draft.isGlpk ? start.line() : row + 1);
      }
      entries.endLine();
    }
    if (rows.hasImpossibleInfinity(row)) {
      throw tokens.error(start, "no value of this row can reach its side");
    }
  }

  private void nameRow(int row, int number) {
    String name = (draft.isGlpk ? "r." : "c") + number;
    while (draft.rows.find(name) >= 0) {
      name += "_";
    }
    draft.rows.rename(row, name);
  }

  private void readBound() {
    Token start = tokens.peek(0);
    boolean leftSide = startsWithSide();
    double side = leftSide ? readValue() : 0;
    Token relation = leftSide ? tokens.next() : start;
    int column = readColumn();
    double[] bounds = {draft.columns.lower[column], draft.columns.upper[column]};
    if (leftSide) {
      restrict(bounds, relation, side, true);
    }
    if (!leftSide && tokens.peek(0).text().equalsIgnoreCase("free")) {
      tokens.next();
      bounds = new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    } else if (!leftSide || tokens.peek(0).isRelation()) {
      restrict(bounds, readRelation(), readValue(), false);
    }
    draft.columns.lower[column] = bounds[0];
    draft.columns.upper[column] = bounds[1];
    if (draft.columns.hasImpossibleInfinity(column)) {
      throw tokens.error(start, "no value of this column can reach its bound");
    }
  }

  private void readBinary() {
    int column = readColumn();
    draft.integers.set(column);
    double upper = draft.columns.upper[column];
    if (draft.isGlpk) {
      draft.columns.upper[column] = Double.isFinite(upper) ? upper : 1;
    } else {
      draft.columns.lower[column] = Math.max(draft.columns.lower[column], 0);
      draft.columns.upper[column] = Math.min(upper, 1);
    }
  }

  private void readSet() {
    String label = atSetType(0) ? null : readLabel();
    int line = tokens.peek(0).line();
    String type = tokens.peek(0).text().toUpperCase(Locale.ROOT);
    if (!atSetType(0) || !(type.equals("S1") || type.equals("S2"))) {
      throw tokens.unexpected("S1:: or S2::");
    }
    for (int k = 0; k < 3; k++) {
      tokens.next();
    }
    String name = label == null ? "sos" + (draft.sets.size() + 1) : label;
    Draft.SetDraft set = new Draft.SetDraft(name, line, type.equals("S1") ? 1 : 2);
    draft.sets.add(set);
    while (headings.here() == null
        && !atSetType(0)
        && !(tokens.at(1, Kind.COLON) && atSetType(2))) {
      Token member = tokens.peek(0);
      int column = readColumn();
      tokens.expect(Kind.COLON, "a colon and a weight");
      double weight = readSigns() * number(tokens.expect(Kind.NUMBER, "a weight"));
      if (Double.isInfinite(weight)) {
        throw tokens.error(member, "a weight must be finite");
      }
      set.add(
          column,
          weight,
          message -> {
            throw tokens.error(member, message);
          });
    }
  }

  private boolean atSetType(int distance) {
    return tokens.at(distance + 1, Kind.COLON) && tokens.at(distance + 2, Kind.COLON);
  }

  /** Whether a value and a relation come first, as in {@code 2 <= x}. */
  private boolean startsWithSide() {
    int at = tokens.at(0, Kind.SIGN) ? 1 : 0;
    return isValue(tokens.peek(at)) && tokens.peek(at + 1).isRelation();
  }

  private static void restrict(double[] sides, Token relation, double value, boolean onLeft) {
    if (relation.kind() != (onLeft ? Kind.AT_LEAST : Kind.AT_MOST)) {
      sides[0] = value;
    }
    if (relation.kind() != (onLeft ? Kind.AT_MOST : Kind.AT_LEAST)) {
      sides[1] = value;
    }
  }

  private Token readRelation() {
    if (!tokens.peek(0).isRelation()) {
      throw tokens.unexpected("<=, >= or =");
    }
    return tokens.next();
  }

  private double readValue() {
    double sign = readSigns();
    if (!isValue(tokens.peek(0))) {
      throw tokens.unexpected("a number");
    }
    return FileNumbers.asBound(sign * number(tokens.next()));
  }

  private static boolean isValue(Token token) {
    return token.kind() == Kind.NUMBER
        || token.text().equalsIgnoreCase("inf")
        || token.text().equalsIgnoreCase("infinity");
  }

  private double readSigns() {
    double sign = 1;
    while (tokens.at(0, Kind.SIGN)) {
      sign *= tokens.next().text().equals("-") ? -1 : 1;
    }
    return sign;
  }

  private double number(Token token) {
    double value = FileNumbers.parse(token.text());
    if (Double.isNaN(value)) {
      throw tokens.error(token, FileNumbers.complaint(token.text()));
    }
    return value;
  }

  private int readColumn() {
    Token name = tokens.expect(Kind.NAME, "a variable");
    int column = draft.columns.find(name.text());
    return column >= 0
        ? column
        : draft.columns.add(name.text(), name.line(), 0, Double.POSITIVE_INFINITY);
  }
}
