package dev.taut.lang.syntax;

import dev.taut.lang.parser.antlr.internal.InternalTautParser;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.antlr.runtime.CharStream;
import org.eclipse.xtext.parser.antlr.Lexer;

/** Feeds {@link Tokens} to the generated parser. */
public final class TautLexer extends Lexer {
  private static final Set<String> ITERATED =
      Set.of("sum", "prod", "min", "max", "forall", "exists", "setof");
  private static final Set<String> BEFORE_A_NAME =
      Set.of(
          ";",
          "set",
          "param",
          "var",
          "s.t.",
          "to",
          "minimize",
          "maximize",
          "sos1",
          "sos2",
          "table");
  private static final Map<String, Integer> KEYWORDS = new HashMap<>();

  static {
    for (int type = 0; type < InternalTautParser.tokenNames.length; type++) {
      String name = InternalTautParser.tokenNames[type];
      if (name.startsWith("'")) {
        KEYWORDS.put(name.substring(1, name.length() - 1), type);
      }
    }
  }

  private Tokens tokens = new Tokens("", 0);
  private String previous = ";";

  /** The keywords and delimiters of the grammar. */
  public static Set<String> keywords() {
    return Collections.unmodifiableSet(KEYWORDS.keySet());
  }

  @Override
  public void setCharStream(CharStream stream) {
    super.setCharStream(stream);
    tokens = new Tokens(stream.size() == 0 ? "" : stream.substring(0, stream.size() - 1), 0);
    previous = ";";
  }

  @Override
  public void mTokens() {
    tokens.next();
    state.type = type();
    if (!tokens.isHidden()) {
      previous = tokens.is(";") && !tokens.endsStatement() ? "," : tokens.text();
    }
    while (input.index() < tokens.end()) {
      input.consume();
    }
  }

  private int type() {
    return switch (tokens.kind()) {
      case WORD, DELIMITER -> keywordOrName(tokens.text());
      case NUMBER -> InternalTautParser.RULE_NUMBER;
      case STRING -> InternalTautParser.RULE_STRING;
      case LINE_COMMENT -> InternalTautParser.RULE_SL_COMMENT;
      case BLOCK_COMMENT -> InternalTautParser.RULE_ML_COMMENT;
      case SPACE -> InternalTautParser.RULE_WS;
      case FAULT, END -> InternalTautParser.RULE_ANY_OTHER;
    };
  }

  private int keywordOrName(String word) {
    if (ITERATED.contains(word)
        && (BEFORE_A_NAME.contains(previous) || !tokens.following().is("{"))) {
      return InternalTautParser.RULE_ID;
    }
    if (word.equals("piecewise") && !tokens.following().is("(")) {
      return InternalTautParser.RULE_ID;
    }
    return KEYWORDS.getOrDefault(word, InternalTautParser.RULE_ID);
  }

  @Override
  public String getGrammarFileName() {
    return "Taut.xtext";
  }
}
