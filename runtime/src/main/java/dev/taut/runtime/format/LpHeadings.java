package dev.taut.runtime.format;

import dev.taut.runtime.format.LpLexer.Kind;
import dev.taut.runtime.format.LpLexer.Token;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells the headings of an LP file, which may stand anywhere in a line, from its names. */
final class LpHeadings {
  private final LpLexer tokens;
  private final Draft.Axis columns;

  LpHeadings(LpLexer tokens, Draft.Axis columns) {
    this.tokens = tokens;
    this.columns = columns;
  }

  /**
   * The section that starts here. A keyword is a name before a colon or a relation, or if it is
   * indented and a column has it.
   */
  @Nullable LpKeyword here() {
    Token token = tokens.peek(0);
    if (token.kind() != Kind.NAME || token.text().length() > LpKeyword.MAX_LENGTH) {
      return null;
    }
    LpKeyword keyword = LpKeyword.of(word());
    if (keyword == null || (keyword == LpKeyword.END && token.column() == 1)) {
      return keyword;
    }
    Token next = tokens.peek(1);
    boolean isColumn = token.column() > 1 && columns.find(token.text()) >= 0;
    String second = LpKeyword.secondWord(word());
    if (!second.isEmpty()) {
      boolean areColumns = isColumn && columns.find(next.text()) >= 0;
      return next.text().equalsIgnoreCase(second) && !areColumns ? keyword : null;
    }
    if (keyword == LpKeyword.END && next.kind() == Kind.END) {
      return keyword;
    }
    return isColumn || next.kind() == Kind.COLON || next.isRelation() ? null : keyword;
  }

  /** Within a line, a word that could be a term's column is one, unless what follows forbids it. */
  boolean interruptsTerm() {
    LpKeyword keyword = here();
    if (keyword == null || tokens.peek(0).startsLine()) {
      return keyword != null;
    }
    Token next = tokens.peek(1);
    return next.kind() == Kind.END
        || (keyword == LpKeyword.CONSTRAINTS
            && next.kind() != Kind.SIGN
            && (!next.startsLine() || tokens.at(2, Kind.COLON)));
  }

  /** Moves past the heading of a section that follows the objective. */
  LpKeyword take() {
    LpKeyword keyword = here();
    if (keyword == null) {
      throw tokens.unexpected("+, - or a section such as Subject To");
    }
    String word = word();
    Token token = tokens.next();
    if (keyword == LpKeyword.MINIMIZE || keyword == LpKeyword.MAXIMIZE) {
      throw tokens.error(token, "a second objective is not supported");
    }
    if (keyword == LpKeyword.UNSUPPORTED
        || (keyword == LpKeyword.INTEGERS && tokens.peek(0).text().equals("Constraints"))) {
      throw tokens.error(token, "this section is not supported");
    }
    if (!LpKeyword.secondWord(word).isEmpty()) {
      tokens.next();
      if (tokens.at(0, Kind.COLON)) {
        tokens.next();
      }
    } else if (keyword == LpKeyword.SEMI_CONTINUOUS && tokens.at(0, Kind.SIGN)) {
      tokens.next();
      tokens.next();
    }
    return keyword;
  }

  private String word() {
    return tokens.peek(0).text().toLowerCase(Locale.ROOT);
  }
}
