package dev.taut.lang.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the parts of AMPL that Taut does not read, and slips in those that it does. */
public final class AmplNotation {
  private static final Set<String> COMMANDS =
      Set.of(
          "let",
          "option",
          "repeat",
          "if",
          "model",
          "include",
          "commands",
          "reset",
          "update",
          "fix",
          "unfix",
          "drop",
          "restore",
          "objective",
          "problem",
          "expand",
          "print",
          "suffix");

  private AmplNotation() {}

  /** Why a statement cannot start with the word, if that is one of AMPL's. */
  public static Optional<String> refusal(String word) {
    if (word.equals("node") || word.equals("arc")) {
      return Optional.of(
          "`"
              + word
              + "` is part of AMPL's network notation, which Taut does not read; declare the flows with `var` and the balances with `s.t.`");
    }
    return COMMANDS.contains(word)
        ? Optional.of(
            "`"
                + word
                + "` is a command of AMPL's scripts, which Taut does not run; keep only the model and its data")
        : Optional.empty();
  }

  /**
   * Why the parser stopped at a token.
   *
   * @param closer what closes the innermost open bracket, or else the statement
   */
  static Optional<String> slip(
      List<String> before, Tokens token, String closer, boolean isConstraint) {
    if (before.isEmpty()) {
      return Optional.empty();
    }
    String last = before.get(before.size() - 1);
    boolean isOutermost = closer.equals(";");
    String message = null;
    if (before.get(0).equals("var") && isOutermost) {
      message = inVariable(last, token);
    } else if (token.is("by") && (last.equals("ordered") || last.equals("circular"))) {
      message =
          "`"
              + last
              + " by` is not supported; a set keeps the order in which its members are given";
    } else if (isConstraint && isOutermost) {
      message = inConstraint(before, last, token);
    }
    return Optional.ofNullable(message != null ? message : inCurve(before, token, closer));
  }

  private static @Nullable String inVariable(String last, Tokens token) {
    if (last.equals("in")) {
      return "a variable can be `in interval[lo, hi]` or `in {0} union interval[lo, hi]`, but in no other set";
    }
    return token.is(":=") || token.is("default")
        ? "`"
            + token.text()
            + "` gives a variable a starting value in AMPL, which Taut does not use; leave it out, or write `=` to fix the variable"
        : null;
  }

  private static @Nullable String inConstraint(List<String> before, String last, Tokens token) {
    if (last.equals("<=") && token.is("=")) {
      return "`<==` and `<==>` are not supported; write `==>`, with an `else` for the other case";
    } else if (token.is("==>")) {
      return before.contains("==>")
          ? "implications cannot be nested"
          : "the condition before `==>` is a comparison, such as `on = 1`";
    } else if (token.is("complements")) {
      return "`complements` is not supported; an `sos1` set lets only one of two variables be nonzero";
    }
    return token.is("or") || token.is("and")
        ? "`"
            + token.text()
            + "` cannot join constraints; write "
            + (token.is("or")
                ? "`on = 1 ==> ... else ...`, with a binary variable"
                : "each by itself")
        : null;
  }

  private static @Nullable String inCurve(List<String> before, Tokens token, String closer) {
    if (token.is(">>") && closer.equals(">>")) {
      return "a curve is written `<<breakpoints; slopes>> x`";
    }
    boolean followsSlopes = before.contains("<<") && before.get(before.size() - 1).equals(">>");
    return followsSlopes || endsWithPoints(before)
        ? "a curve needs its argument after it: a variable, or an expression in parentheses"
        : null;
  }

  /** Whether the last token closes {@code piecewise(...)}. */
  private static boolean endsWithPoints(List<String> before) {
    int start = before.lastIndexOf("piecewise");
    int depth = 0;
    for (int k = start + 1; start >= 0 && k < before.size(); k++) {
      depth += before.get(k).equals("(") ? 1 : before.get(k).equals(")") ? -1 : 0;
      if (depth == 0) {
        return k == before.size() - 1 && k > start + 1;
      }
    }
    return false;
  }
}
