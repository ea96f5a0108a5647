package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Sections.StatementSpan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.jspecify.annotations.Nullable;

/** Turns what the parser stumbles on into a message with the likely cause. */
public final class SyntaxErrors extends SyntaxErrorMessageProvider {
  private static final Set<String> RESERVED =
      Set.of(
          "and",
          "by",
          "cross",
          "diff",
          "div",
          "else",
          "if",
          "in",
          "Infinity",
          "inter",
          "less",
          "mod",
          "not",
          "or",
          "symdiff",
          "then",
          "union",
          "within");

  /** The words that start a statement. */
  public static final List<String> OPENERS =
      List.of(
          "set",
          "param",
          "var",
          "s.t.",
          "subject",
          "subj",
          "minimize",
          "maximize",
          "sos1",
          "sos2",
          "solve",
          "check",
          "display",
          "printf",
          "for",
          "table",
          "end");

  private static final String DATA_HINT =
      "; this looks like data, which belongs after `data;` or in a file given with -d";

  /** Where the parser stopped, and the token that it wanted there, if only one would do. */
  record Stumble(int offset, String wanted) {
    static Stumble of(SyntaxErrorMessage message) {
      return new Stumble(Integer.parseInt(message.getIssueCode()), message.getMessage());
    }
  }

  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
    RecognitionException fault = context.getRecognitionException();
    int offset = Integer.MAX_VALUE;
    if (fault != null && fault.token instanceof CommonToken token && token.getType() > 0) {
      offset = token.getStartIndex();
    }
    String wanted = "";
    if (fault instanceof MismatchedTokenException mismatch && mismatch.expecting > 0) {
      String name = context.getTokenNames()[mismatch.expecting];
      wanted = name.startsWith("'") ? name.substring(1, name.length() - 1) : "";
    }
    return new SyntaxErrorMessage(wanted, Integer.toString(offset));
  }

  /** An error, and whether its statement reads like data. */
  record Described(Finding error, boolean looksLikeData) {}

  static Described describe(Source source, StatementSpan statement, Stumble stumble) {
    Tokens token = new Tokens(source.text(), statement.start());
    List<String> before = new ArrayList<>();
    int previousStart = statement.start();
    int previousEnd = statement.start();
    while (token.nextVisible() && token.start() < Math.min(stumble.offset(), statement.end())) {
      before.add(token.text());
      previousStart = token.start();
      previousEnd = token.end();
    }
    Place place = source.place(token.start(), token.end());
    String message;
    boolean looksLikeData = false;
    Tokens foreign = foreignWord(source, statement, before, token);
    if (foreign != null) {
      place = source.place(foreign.start(), foreign.end());
      message = AmplNotation.refusal(foreign.text()).orElseThrow();
    } else if (token.start() >= statement.end()) {
      place = source.place(previousStart, previousEnd);
      message =
          "the statement stops here unfinished; is a `"
              + closer(before)
              + "` missing, or the file cut short?";
    } else if (token.kind() == Tokens.Kind.FAULT) {
      message = token.fault();
    } else if (!before.isEmpty() && token.startsLine() && OPENERS.contains(token.text())) {
      place = source.place(previousStart, previousEnd);
      message = "a `" + closer(before) + "` is missing after this";
    } else if (looksLikeData(before, token)) {
      looksLikeData = true;
      message = "unexpected `" + token.text() + "`" + DATA_HINT;
    } else {
      message = cause(before, token, stumble.wanted());
    }
    return new Described(Finding.of(Code.SYNTAX_ERROR, place, message), looksLikeData);
  }

  /**
   * The word of AMPL that starts the statement or an action in it, unless it names a constraint.
   */
  private static @Nullable Tokens foreignWord(
      Source source, StatementSpan statement, List<String> before, Tokens token) {
    Tokens first = new Tokens(source.text(), statement.start());
    first.nextVisible();
    int colon = before.indexOf(":");
    boolean isConstraint = colon > 0 && closer(before.subList(0, colon)).equals(";");
    Tokens word = first.is("for") ? token : first;
    boolean isForeign = AmplNotation.refusal(word.text()).isPresent();
    return isForeign && (first.is("for") || !isConstraint) ? word : null;
  }

  private static boolean looksLikeData(List<String> before, Tokens token) {
    boolean isValue = token.kind() != Tokens.Kind.DELIMITER;
    return !before.isEmpty()
        && (before.get(0).equals("set") || before.get(0).equals("param"))
        && !before.contains("{")
        && (token.is(":") || token.is("[") || (isValue && before.contains(":=")));
  }

  private static String cause(List<String> before, Tokens token, String wanted) {
    String first = before.isEmpty() ? "" : before.get(0);
    String last = before.isEmpty() ? "" : before.get(before.size() - 1);
    String unexpected = "unexpected `" + token.text() + "`";
    boolean isConstraint =
        before.contains(":")
            && (first.equals("s.t.") || first.startsWith("subj") || !OPENERS.contains(first));
    if (RESERVED.contains(token.text()) && (OPENERS.contains(last) || last.equals("to"))) {
      return "`" + token.text() + "` is a reserved word, and cannot be a name";
    }
    Optional<String> foreign = AmplNotation.slip(before, token, closer(before), isConstraint);
    if (foreign.isPresent()) {
      return foreign.get();
    }
    if (before.size() == 1 && !OPENERS.contains(first)) {
      return "`" + first + "` does not start a statement" + Spelling.suggestion(first, OPENERS);
    }
    if (isConstraint
        && closer(before).equals(";")
        && List.of("<", ">", "<>", "!=").contains(token.text())) {
      return "a constraint needs <=, >= or =, not " + token.text();
    }
    if (token.is(";") && !closer(before).equals(";")) {
      return "a `" + closer(before) + "` is missing before the end of the statement";
    }
    if (isConstraint
        && token.is(";")
        && wanted.isEmpty()
        && Collections.disjoint(before, List.of("<=", ">=", "=", "=="))) {
      return "this constraint lacks <=, >= or =";
    }
    return wanted.isEmpty()
        ? unexpected + (last.isEmpty() ? "" : " after `" + last + "`")
        : unexpected + "; expected `" + wanted + "`";
  }

  /** What closes the innermost open bracket, or else the statement. */
  private static String closer(List<String> tokens) {
    Deque<String> open = new ArrayDeque<>();
    for (String token : tokens) {
      int opener = List.of("(", "[", "{", "<<").indexOf(token);
      if (opener >= 0) {
        open.push(List.of(")", "]", "}", ">>").get(opener));
      } else if (token.equals(open.peek())) {
        open.pop();
      }
    }
    return open.isEmpty() ? ";" : open.getFirst();
  }
}
