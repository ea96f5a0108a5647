package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a model file divides, from its tokens alone: the statements, the directives among them, and
 * where data begins. The parser never sees the data, which may be huge.
 */
public final class Sections {
  private static final Pattern DIRECTIVE = Pattern.compile("#\\s*taut:(.*)");

  /** The text from one offset up to another. */
  public record Span(int start, int end) {}

  /** A statement's text, and whether its brackets nest deeper than the limit. */
  public record StatementSpan(int start, int end, boolean isTooDeep) {}

  /** What follows {@code # taut:} in a comment. */
  public record Directive(Span span, String text) {}

  private final List<StatementSpan> statements = new ArrayList<>();
  private final List<Directive> directives = new ArrayList<>();
  private final Tokens tokens;
  private int modelEnd;
  private int dataStart = -1;
  private boolean isDataAName;
  private @Nullable Span afterEnd;

  public Sections(String text) {
    tokens = new Tokens(text, 0);
    advance();
    while (!atModelEnd(true)) {
      statement();
    }
    modelEnd = tokens.start();
    if (tokens.is("data")) {
      dataStart = tokens.following().end();
    } else if (tokens.is("end")) {
      Tokens rest = tokens.following().following();
      afterEnd = rest.kind() == Tokens.Kind.END ? null : new Span(rest.start(), rest.end());
    }
  }

  public List<StatementSpan> statements() {
    return statements;
  }

  public List<Directive> directives() {
    return directives;
  }

  public int modelEnd() {
    return modelEnd;
  }

  /** The offset after {@code data;}, if the file has a data section. */
  public OptionalInt dataStart() {
    return dataStart < 0 ? OptionalInt.empty() : OptionalInt.of(dataStart);
  }

  /** The first token after the model's {@code end;}, if there is one. */
  public Optional<Span> afterEnd() {
    return Optional.ofNullable(afterEnd);
  }

  /** The statement that holds the offset, or else the next one. */
  public Optional<StatementSpan> statementFrom(int offset) {
    int low = 0;
    int high = statements.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (statements.get(middle).end() > offset) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low < statements.size() ? Optional.of(statements.get(low)) : Optional.empty();
  }

  /** A statement ends at its semicolon; a {@code for} may also end with the brace of its body. */
  private void statement() {
    int start = tokens.start();
    int end;
    int depth = 0;
    int deepest = 0;
    boolean isLoop = tokens.is("for") || tokens.is("repeat");
    boolean isRepeat = tokens.is("repeat");
    boolean isOver;
    String previous = "";
    do {
      String token = tokens.text();
      if (token.equals("(") || token.equals("[") || token.equals("{")) {
        deepest = Math.max(deepest, ++depth);
      } else if (token.equals(")") || token.equals("]") || token.equals("}")) {
        depth--;
      }
      isDataAName |= token.equals("data");
      boolean isSemicolon = tokens.endsStatement();
      end = tokens.end();
      advance();
      isOver =
          isSemicolon
              ? !isLoop || depth <= 0
              : isLoop
                  && depth == 0
                  && token.equals("}")
                  && isEndOfBody(previous)
                  && !(isRepeat && (tokens.is("until") || tokens.is("while") || tokens.is(";")));
      if (!token.equals("}")) {
        previous = token;
      }
    } while (!isOver && !atModelEnd(false));
    statements.add(new StatementSpan(start, end, deepest > Limits.NESTING));
  }

  private static boolean isEndOfBody(String lastBeforeBraces) {
    return lastBeforeBraces.equals(";") || lastBeforeBraces.equals("{");
  }

  /** After a statement that lacks its semicolon, a line {@code data;} still starts the data. */
  private boolean atModelEnd(boolean betweenStatements) {
    if (tokens.is("data")) {
      return tokens.following().is(";")
          && (betweenStatements || (tokens.startsLine() && !isDataAName));
    }
    if (tokens.is("end") && betweenStatements) {
      return tokens.following().is(";") || tokens.following().kind() == Tokens.Kind.END;
    }
    return tokens.kind() == Tokens.Kind.END;
  }

  private void advance() {
    while (tokens.next() && tokens.isHidden()) {
      if (tokens.kind() == Tokens.Kind.LINE_COMMENT) {
        Matcher directive = DIRECTIVE.matcher(tokens.text());
        if (directive.matches()) {
          directives.add(
              new Directive(new Span(tokens.start(), tokens.end()), directive.group(1).strip()));
        }
      }
    }
  }
}
