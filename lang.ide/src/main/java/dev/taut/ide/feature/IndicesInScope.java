package dev.taut.ide.feature;

import dev.taut.lang.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the dummy indices that are visible at an offset. It reads tokens rather than the tree,
 * because a statement that is being typed rarely parses.
 */
final class IndicesInScope {
  private static final Set<String> ITERATED = Set.of("sum", "prod", "min", "max");
  private static final Set<String> ENDS_ITERATED =
      Set.of(
          "+", "-", "less", "&", "<", "<=", "=", "==", ">=", ">", "<>", "!=", ",", "else", "then");

  /** An open bracket, with the indices declared in it, and those of domains that have closed. */
  private static final class Bracket {
    final String before;
    final boolean isBrace;
    final List<String> own = new ArrayList<>();
    final List<String> untilOperator = new ArrayList<>();
    final List<String> untilSemicolon = new ArrayList<>();
    boolean isPastColon;

    Bracket(String before, boolean isBrace) {
      this.before = before;
      this.isBrace = isBrace;
    }
  }

  private IndicesInScope() {}

  static Set<String> at(String text, int statementStart, int offset) {
    Deque<Bracket> open = new ArrayDeque<>(List.of(new Bracket("", false)));
    String previous = "";
    for (Tokens token = new Tokens(text, statementStart);
        token.nextVisible() && token.end() <= offset;
        previous = token.text()) {
      Bracket top = open.getFirst();
      if (top.isBrace && !top.isPastColon && (previous.equals("{") || previous.equals(","))) {
        top.own.addAll(declaredBy(token));
      }
      if (token.is("(") || token.is("[") || token.is("{")) {
        open.push(new Bracket(previous, token.is("{")));
      } else if ((token.is(")") || token.is("]") || token.is("}")) && open.size() > 1) {
        close(open.pop(), open.getFirst());
      } else if (ENDS_ITERATED.contains(token.text()) || token.is(";")) {
        top.untilOperator.clear();
        top.untilSemicolon.removeIf(name -> token.is(";"));
      }
      top.isPastColon |= token.is(":");
    }
    Set<String> visible = new LinkedHashSet<>();
    open.forEach(
        bracket ->
            Stream.of(bracket.own, bracket.untilOperator, bracket.untilSemicolon)
                .forEach(visible::addAll));
    return visible;
  }

  private static void close(Bracket closed, Bracket outer) {
    if (ITERATED.contains(closed.before)) {
      outer.untilOperator.addAll(closed.own);
    } else if (!List.of(
            "in", "within", ":=", "default", "(", "union", "inter", "diff", "symdiff", "cross",
            "then", "else")
        .contains(closed.before)) {
      outer.untilSemicolon.addAll(closed.own);
    }
  }

  /** The names before the {@code in} of the entry that starts at a token. */
  private static List<String> declaredBy(Tokens start) {
    List<String> names = new ArrayList<>();
    Tokens token = start;
    while (!token.is("in")
        && (token.kind() == Tokens.Kind.WORD
            || token.is("(")
            || token.is(")")
            || (token.is(",") && start.is("(")))) {
      if (token.kind() == Tokens.Kind.WORD) {
        names.add(token.text());
      }
      token = token.following();
    }
    return token.is("in") ? names : List.of();
  }
}
