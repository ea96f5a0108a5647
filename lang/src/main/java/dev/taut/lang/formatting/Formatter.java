package dev.taut.lang.formatting;

import dev.taut.lang.syntax.Sections;
import dev.taut.lang.syntax.TautLexer;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.syntax.Tokens.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Evens out spaces and indentation. Line breaks stay where the author put them, and comments and
 * data stay as they are. Only the space between tokens changes, so the matrix cannot.
 */
public final class Formatter {
  private static final String BODY_INDENT = "  ";
  private static final String CONTINUATION_INDENT = "    ";
  private static final Set<String> TIGHT_BEFORE =
      Set.of(",", ";", ")", "]", "}", ":", "[", ".", "..", "^", "**");
  private static final Set<String> TIGHT_AFTER =
      Set.of("<<", "(", "[", "{", ".", "..", "^", "**", "!");
  private static final Set<String> OPERAND_ENDS =
      Set.of(
          ")",
          "]",
          "}",
          "Infinity",
          "sum",
          "prod",
          "min",
          "max",
          "forall",
          "exists",
          "setof",
          "weight",
          "ordered",
          "circular",
          "interval",
          "piecewise");

  private final String text;
  private final String lineEnd;
  private final StringBuilder out = new StringBuilder();

  /** For each open brace, whether it holds the body of a {@code for}. */
  private final Deque<Boolean> braces = new ArrayDeque<>();

  private String previous = ";";
  private boolean endsOperand;
  private boolean isSign;
  private boolean isBetweenStatements = true;
  private int bodies;
  private int openCurves;

  private Formatter(String text) {
    this.text = text;
    this.lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
  }

  public static String format(String text) {
    return new Formatter(text).run();
  }

  private String run() {
    int modelEnd = new Sections(text).modelEnd();
    Tokens tokens = new Tokens(text, 0);
    String gap = "";
    boolean followsComment = false;
    while (tokens.next() && tokens.start() < modelEnd) {
      if (tokens.kind() == Kind.FAULT) {
        return text;
      }
      if (tokens.kind() == Kind.SPACE) {
        gap = tokens.text();
        continue;
      }
      boolean opensBody = tokens.is("{") && isAtBody(tokens);
      boolean closesBody = tokens.is("}") && Boolean.TRUE.equals(braces.poll());
      bodies -= closesBody ? 1 : 0;
      if (gap.contains("\n")) {
        out.append(lineBreaks(gap)).append(BODY_INDENT.repeat(bodies));
        out.append(isBetweenStatements || opensBody || closesBody ? "" : CONTINUATION_INDENT);
      } else if (tokens.isHidden() || followsComment) {
        out.append(gap);
      } else if (!out.isEmpty() && (opensBody || closesBody || needsSpace(tokens, gap))) {
        out.append(' ');
      }
      out.append(tokens.text());
      gap = "";
      followsComment = tokens.isHidden();
      if (!followsComment) {
        pass(tokens, opensBody, closesBody);
      }
    }
    if (modelEnd < text.length()) {
      return out + (gap.contains("\n") ? lineBreaks(gap) : gap) + text.substring(modelEnd);
    }
    return out.isEmpty() ? "" : out + lineEnd;
  }

  private String lineBreaks(String gap) {
    return out.isEmpty() ? "" : lineEnd.repeat(gap.indexOf('\n') == gap.lastIndexOf('\n') ? 1 : 2);
  }

  private static boolean isAtBody(Tokens brace) {
    return List.of("printf", "display", "check", "for").contains(brace.following().text());
  }

  private void pass(Tokens token, boolean opensBody, boolean closesBody) {
    if (token.is("{")) {
      braces.push(opensBody);
      bodies += opensBody ? 1 : 0;
    }
    previous = token.text();
    isSign = (token.is("-") || token.is("+")) && !endsOperand;
    endsOperand =
        OPERAND_ENDS.contains(previous)
            || token.kind() == Kind.NUMBER
            || token.kind() == Kind.STRING
            || (token.kind() == Kind.WORD && !TautLexer.keywords().contains(previous));
    openCurves += token.is("<<") ? 1 : token.is(">>") && openCurves > 0 ? -1 : 0;
    isBetweenStatements = token.endsStatement() || opensBody || closesBody;
  }

  private boolean needsSpace(Tokens token, String gap) {
    String next = token.text();
    if ((previous.equals("<") && next.equals("-")) || (previous.equals("-") && next.equals("["))) {
      return !gap.isEmpty() || next.equals("["); // The arrow of a table.
    }
    boolean followsName = endsOperand && Character.isJavaIdentifierStart(previous.charAt(0));
    boolean isTight =
        !isBetweenStatements
            && (isSign
                || (next.equals(">>") && openCurves > 0)
                || TIGHT_AFTER.contains(previous)
                || (TIGHT_BEFORE.contains(next) && !(next.equals("[") && !followsName))
                || (next.equals("(") && followsName)
                || (next.equals("{")
                    && (followsName
                        || List.of("for", "printf", "display", "check").contains(previous))));
    return !isTight || !staysApart(previous, next);
  }

  private static boolean staysApart(String first, String second) {
    Tokens joined = new Tokens(first + second, 0);
    joined.next();
    return joined.end() == first.length();
  }
}
