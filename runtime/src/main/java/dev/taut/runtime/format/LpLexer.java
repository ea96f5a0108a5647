package dev.taut.runtime.format;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.util.ArrayList;
import java.util.List;

/** Splits an LP file into tokens, with a short look ahead. */
final class LpLexer {
  enum Kind {
    NAME,
    NUMBER,
    SIGN,
    AT_MOST,
    AT_LEAST,
    EQUAL,
    COLON,
    ARROW,
    END
  }

  record Token(Kind kind, String text, int line, int column, boolean startsLine) {
    boolean isRelation() {
      return kind == Kind.AT_MOST || kind == Kind.AT_LEAST || kind == Kind.EQUAL;
    }
  }

  private final CharSource source;
  private final List<Token> ahead = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int lastLine;

  LpLexer(CharSource source) {
    this.source = source;
  }

  Token peek(int distance) {
    while (ahead.size() <= distance) {
      ahead.add(scan());
    }
    return ahead.get(distance);
  }

  boolean at(int distance, Kind kind) {
    return peek(distance).kind() == kind;
  }

  Token next() {
    peek(0);
    return ahead.remove(0);
  }

  Token expect(Kind kind, String what) {
    if (!at(0, kind)) {
      throw unexpected(what);
    }
    return next();
  }

  InputException unexpected(String what) {
    Token found = peek(0);
    return found.kind() == Kind.END
        ? error(found, "the file ends without End; it may be cut short")
        : error(found, "expected " + what + ", not " + FileNumbers.quoted(found.text()));
  }

  InputException error(Token token, String message) {
    return source.error(token.line(), token.column(), message);
  }

  private Token scan() {
    skipBlanksAndComments();
    int line = source.line();
    int column = source.column();
    text.setLength(0);
    Kind kind = scanText();
    Token token = new Token(kind, text.toString(), line, column, line > lastLine);
    lastLine = line;
    return token;
  }

  private void skipBlanksAndComments() {
    boolean inComment = false;
    for (int next = source.peek(); next != CharSource.END; next = source.peek()) {
      inComment = next != '\n' && (inComment || next == '\\');
      if (!inComment && next != '\n' && !TextInput.isBlank(next)) {
        return;
      }
      source.take();
    }
  }

  private Kind scanText() {
    int first = source.peek();
    if (first == CharSource.END) {
      return Kind.END;
    }
    if (isDigit(first) || (first == '.' && isDigit(source.peek(1)))) {
      return scanNumber();
    }
    if (first == '<' && source.peek(1) == '-' && source.peek(2) == '>') {
      throw errorHere(
          "an indicator with <-> is not supported; write one with -> for each direction");
    }
    if (first == '<' || first == '>' || first == '=') {
      return scanRelation();
    }
    refuseUnsupported(first);
    take();
    if (first == '-' && source.peek() == '>') {
      take();
      return Kind.ARROW;
    }
    if (first == '+' || first == '-' || first == ':') {
      return first == ':' ? Kind.COLON : Kind.SIGN;
    }
    // Anything but a blank can stand between the brackets of a subscript, as in x[a-b].
    int depth = 0;
    for (int next = source.peek(); continuesName(next, depth); next = source.peek()) {
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
      take();
    }
    return Kind.NAME;
  }

  private void refuseUnsupported(int first) {
    if (first == '[' || first == '^' || first == '*') {
      throw errorHere("products and quadratic terms are not supported; write a term as `3 x`");
    }
    if (first == '/' && (source.peek(1) == '*' || source.peek(1) == '/')) {
      throw errorHere("this looks like lp_solve's LP format; only the CPLEX LP format is read");
    }
    if (isTypographic(first)) {
      throw errorHere("write the typographic sign " + (char) first + " with -, <= or >=");
    }
    if (first == ',' || first == ';') {
      throw errorHere("unexpected " + (char) first + " (decimals take a point; rows need no end)");
    }
  }

  private Kind scanNumber() {
    while (isDigit(source.peek()) || source.peek() == '.') {
      take();
    }
    int sign = source.peek(1) == '+' || source.peek(1) == '-' ? 1 : 0;
    if ((source.peek() == 'e' || source.peek() == 'E') && isDigit(source.peek(1 + sign))) {
      take();
      do {
        take();
      } while (isDigit(source.peek()));
    }
    return Kind.NUMBER;
  }

  private Kind scanRelation() {
    take();
    int second = source.peek();
    if (second == '=' || (text.charAt(0) == '=' && (second == '<' || second == '>'))) {
      take();
    }
    if (text.indexOf("<") >= 0) {
      return Kind.AT_MOST;
    }
    return text.indexOf(">") >= 0 ? Kind.AT_LEAST : Kind.EQUAL;
  }

  private void take() {
    if (text.length() == CharSource.MAX_PIECE) {
      throw errorHere("this word is longer than " + CharSource.MAX_PIECE + " characters");
    }
    text.append(source.take());
  }

  private InputException errorHere(String message) {
    return source.error(source.line(), source.column(), message);
  }

  private static boolean continuesName(int next, int depth) {
    return next > ' '
        && !TextInput.isBlank(next)
        && (depth > 0 || ("+-<>=:\\*^".indexOf(next) < 0 && !isTypographic(next)));
  }

  private static boolean isTypographic(int character) {
    return "\u2212\u2013\u2014\u2264\u2265".indexOf(character) >= 0;
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }
}
