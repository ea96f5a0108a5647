package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.NumberText;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.io.IOException;
import java.io.Reader;

/** A cursor over the tokens of a data section, which it reads as a stream. */
final class DataTokens {
  /** A word is anything unquoted that is not a number. A fault is text that makes no token. */
  enum Kind {
    NUMBER,
    WORD,
    STRING,
    DELIMITER,
    FAULT,
    END
  }

  private static final int LONGEST_NUMBER = 40;

  private final Reader reader;
  private final String file;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder text = new StringBuilder();
  private int at;
  private int filled;
  private int line;
  private int column;
  private Kind kind = Kind.END;
  private double number;
  private int tokenLine;
  private int tokenColumn;
  private int previousLine;
  private int previousEnd;
  private boolean followsComma;

  /** A cursor on the first token of text that starts at a place. */
  DataTokens(Reader reader, Place start) {
    this.reader = reader;
    this.file = start.file();
    this.line = start.line();
    this.column = start.column();
    next();
  }

  Kind kind() {
    return kind;
  }

  /** The token's text, a string's without its quotes; for a fault, what is wrong. */
  String text() {
    return text.toString();
  }

  double number() {
    return number;
  }

  int line() {
    return tokenLine;
  }

  int column() {
    return tokenColumn;
  }

  Place place() {
    return Place.inLine(
        file,
        tokenLine,
        tokenColumn,
        kind == Kind.FAULT || line != tokenLine ? 1 : column - tokenColumn);
  }

  boolean startsLine() {
    return previousLine < tokenLine;
  }

  /** The place just past the token before this one. */
  Place previousEnd() {
    return Place.inLine(file, Math.max(previousLine, 1), previousEnd, 0);
  }

  /** A number with the digits that bare commas join to it, as in {@code 3,5}; or else nothing. */
  String joinedByCommas() {
    if (kind != Kind.NUMBER || peek() != ',' || !Character.isDigit(peek(1))) {
      return "";
    }
    StringBuilder joined = new StringBuilder(text);
    for (int ahead = 0;
        ahead < LONGEST_NUMBER && isWordPart(peek(peek(ahead) == ',' ? ahead + 1 : ahead));
        ahead++) {
      joined.append((char) peek(ahead));
    }
    return followsComma && !startsLine() && tokenColumn == previousEnd ? "" : joined.toString();
  }

  boolean contains(String part) {
    return text.indexOf(part) >= 0;
  }

  boolean is(String token) {
    return (kind == Kind.WORD || kind == Kind.DELIMITER) && token.contentEquals(text);
  }

  boolean isSymbol() {
    return kind == Kind.NUMBER || kind == Kind.WORD || kind == Kind.STRING;
  }

  /** Moves past the token if it is the one given. */
  boolean accept(String token) {
    boolean matches = is(token);
    if (matches) {
      next();
    }
    return matches;
  }

  void next() {
    previousLine = tokenLine;
    previousEnd = column;
    followsComma = is(",");
    text.setLength(0);
    int first;
    do {
      tokenLine = line;
      tokenColumn = column;
      first = read();
    } while (skipHidden(first));
    if (first < 0) {
      tokenLine = Math.max(previousLine, 1);
      tokenColumn = previousEnd;
      kind = Kind.END;
    } else {
      kind = scan((char) first);
    }
  }

  private boolean skipHidden(int first) {
    if (first == '#') {
      while (peek() >= 0 && peek() != '\n') {
        read();
      }
      return true;
    }
    if (first == '/' && peek() == '*') {
      read();
      for (int character = read(); character >= 0; character = read()) {
        if (character == '*' && peek() == '/') {
          read();
          return true;
        }
      }
      return false;
    }
    return first == '\n' || first == '\r' || (first >= 0 && TextInput.isBlank(first));
  }

  private Kind scan(char first) {
    if (first == '\'' || first == '"') {
      return string(first);
    }
    text.append(first);
    if (isWordPart(first)) {
      while (isWordPart(peek()) && text.length() <= Limits.SYMBOL_LENGTH) {
        text.append((char) read());
      }
      number = NumberText.parse(text);
      if (Double.isInfinite(number) || text.length() > Limits.SYMBOL_LENGTH) {
        return fault(
            Double.isInfinite(number)
                ? "this number is too large; write Infinity"
                : "this symbol is too long");
      }
      return Double.isNaN(number) ? Kind.WORD : Kind.NUMBER;
    }
    if (first == ':' && peek() == '=') {
      text.append((char) read());
    }
    if (",:;()[]*".indexOf(first) >= 0) {
      return Kind.DELIMITER;
    }
    if (first == '/' && peek() < 0) {
      return fault("this comment is never closed with */");
    }
    return fault(
        first > ' ' && first < 0x7F
            ? "unexpected `" + first + "`; " + advice(first)
            : Spelling.strayCharacter(first));
  }

  private String advice(char stray) {
    if (stray == '/' && peek() == '/') {
      return "a comment starts with #";
    }
    return switch (stray) {
      case '=' -> "data is given with `:=`";
      case '{', '}' -> "data lists the members of a set without braces";
      case '%', '$' -> "a number takes no unit, and a symbol with this character needs quotes";
      default -> "data holds no expressions, and a symbol with this character needs quotes";
    };
  }

  private Kind string(char quote) {
    while (peek() >= 0 && peek() != '\n' && text.length() <= Limits.SYMBOL_LENGTH) {
      char character = (char) read();
      if (character == quote) {
        if (peek() != quote) {
          return Kind.STRING;
        }
        read();
      }
      text.append(character);
    }
    return fault("this string is not closed in its line");
  }

  private Kind fault(String reason) {
    text.setLength(0);
    text.append(reason);
    return Kind.FAULT;
  }

  private static boolean isWordPart(int character) {
    return character > ' '
        && (Character.isLetterOrDigit(character)
            || isAccent(character)
            || character == '.'
            || character == '_'
            || character == '-'
            || character == '+');
  }

  private int read() {
    int character = peek();
    if (character == '\n') {
      line++;
      column = 0;
    }
    if (character >= 0) {
      at++;
      column++;
    }
    return character;
  }

  private int peek() {
    return at < filled ? buffer[at] : peek(0);
  }

  private int peek(int ahead) {
    while (at + ahead >= filled) {
      System.arraycopy(buffer, at, buffer, 0, filled - at);
      filled -= at;
      at = 0;
      try {
        int count = reader.read(buffer, filled, buffer.length - filled);
        if (count < 0) {
          return -1;
        }
        filled += count;
      } catch (IOException fault) {
        throw new InputException(file, line, column, "cannot read on: " + fault.getMessage());
      }
    }
    return buffer[at + ahead];
  }

  /** Some systems store an accent apart from its letter, and Indic scripts their vowels. */
  private static boolean isAccent(int character) {
    int type = character < 0x80 ? Character.UNASSIGNED : Character.getType(character);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }
}
