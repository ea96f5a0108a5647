package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.io.TextInput;
import java.util.List;
import java.util.function.IntPredicate;

/** A cursor over the tokens of a model section. Every character belongs to one token. */
public final class Tokens {
  /** The kinds of token. A fault is text that makes no token. */
  public enum Kind {
    WORD,
    NUMBER,
    STRING,
    DELIMITER,
    LINE_COMMENT,
    BLOCK_COMMENT,
    SPACE,
    FAULT,
    END
  }

  private static final String SINGLE_DELIMITERS = "+-*/^&<=>!.,:;()[]{}~";
  private static final List<String> DOUBLE_DELIMITERS =
      List.of("**", "<=", "==", ">=", "<>", "!=", "&&", "||", "..", ":=", ">>", "<<");

  private final String text;
  private Kind kind = Kind.SPACE;
  private int start;
  private int end;
  private boolean isInBreakpoints;

  /** A cursor just before the token at the offset. */
  public Tokens(String text, int offset) {
    this.text = text;
    this.start = offset;
    this.end = offset;
  }

  public Kind kind() {
    return kind;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public String text() {
    return text.substring(start, end);
  }

  public boolean is(String token) {
    return end - start == token.length() && text.startsWith(token, start);
  }

  /** Whether the token is a semicolon, other than the one in {@code <<breakpoints; slopes>>}. */
  public boolean endsStatement() {
    return is(";") && !isInBreakpoints;
  }

  /** Whether the token is a space or a comment. */
  public boolean isHidden() {
    return kind == Kind.SPACE || kind == Kind.LINE_COMMENT || kind == Kind.BLOCK_COMMENT;
  }

  /** Moves to the next token, and tells whether there is one. */
  public boolean next() {
    if (kind == Kind.DELIMITER) {
      isInBreakpoints = is("<<") || (isInBreakpoints && !is(";") && !is(">>"));
    }
    start = end;
    kind = start == text.length() ? Kind.END : scan(text.charAt(end++));
    return kind != Kind.END;
  }

  /** Moves to the next token that is not hidden, and tells whether there is one. */
  public boolean nextVisible() {
    do {
      next();
    } while (isHidden());
    return kind != Kind.END;
  }

  /** A new cursor on the next visible token. */
  public Tokens following() {
    Tokens ahead = new Tokens(text, end);
    ahead.nextVisible();
    return ahead;
  }

  /** Whether only blanks stand before the token in its line. */
  public boolean startsLine() {
    int at = start - 1;
    while (at >= 0 && TextInput.isBlank(text.charAt(at))) {
      at--;
    }
    return at < 0 || isLineEnd(text.charAt(at));
  }

  /** What is wrong with a token of the kind FAULT. */
  String fault() {
    char first = text.charAt(start);
    if (first == '"' || first == '\'') {
      return "this string is not closed in its line";
    }
    if (first == '/') {
      return "this comment is never closed with */";
    }
    if (isDigit(first) || first == '.') {
      return "`" + text() + "` is neither a number nor a name; a product needs a *";
    }
    return Spelling.strayCharacter(text.codePointAt(start));
  }

  private Kind scan(char first) {
    if (isSpace(first)) {
      skipWhile(Tokens::isSpace);
      return Kind.SPACE;
    }
    if (first == 's' && text.startsWith(".t.", end)) {
      end += 3;
      return Kind.DELIMITER;
    }
    if (Character.isLetter(first) || first == '_') {
      skipWhile(Tokens::isWordPart);
      return Kind.WORD;
    }
    if (isDigit(first) || (first == '.' && isDigit(at(end)))) {
      return number(first == '.');
    }
    if (first == '"' || first == '\'') {
      return string(first);
    }
    if (first == '#') {
      skipWhile(character -> !isLineEnd(character));
      return Kind.LINE_COMMENT;
    }
    if (first == '/' && at(end) == '*') {
      int close = text.indexOf("*/", end + 1);
      end = close < 0 ? text.length() : close + 2;
      return close < 0 ? Kind.FAULT : Kind.BLOCK_COMMENT;
    }
    if (first == '=' && text.startsWith("=>", end)) {
      end += 2;
      return Kind.DELIMITER;
    }
    for (String delimiter : DOUBLE_DELIMITERS) {
      if (text.startsWith(delimiter, start)) {
        end++;
        return Kind.DELIMITER;
      }
    }
    return SINGLE_DELIMITERS.indexOf(first) >= 0 ? Kind.DELIMITER : Kind.FAULT;
  }

  private Kind number(boolean hasPoint) {
    skipWhile(Tokens::isDigit);
    if (!hasPoint && at(end) == '.' && at(end + 1) != '.') {
      end++;
      skipWhile(Tokens::isDigit);
    }
    int exponent = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
    if ((at(end) == 'e' || at(end) == 'E') && isDigit(at(exponent))) {
      end = exponent;
      skipWhile(Tokens::isDigit);
    }
    int digitsEnd = end;
    skipWhile(Tokens::isWordPart);
    return end == digitsEnd ? Kind.NUMBER : Kind.FAULT;
  }

  private Kind string(char quote) {
    while (end < text.length() && !isLineEnd(at(end))) {
      if (text.charAt(end++) == quote) {
        if (at(end) != quote) {
          return Kind.STRING;
        }
        end++;
      }
    }
    return Kind.FAULT;
  }

  private void skipWhile(IntPredicate wanted) {
    while (end < text.length() && wanted.test(text.charAt(end))) {
      end++;
    }
  }

  private char at(int offset) {
    return offset < text.length() ? text.charAt(offset) : '\0';
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isWordPart(int character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  private static boolean isLineEnd(int character) {
    return character == '\n' || character == '\r';
  }

  private static boolean isSpace(int character) {
    return isLineEnd(character) || TextInput.isBlank(character);
  }
}
