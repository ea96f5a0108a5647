package dev.taut.lang.compile;

import dev.taut.lang.data.Change;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Solve;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.NumberText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Expressions that come from outside a model, and are evaluated on its solution. Each is parsed as
 * a {@code display} in a line after the model's last, so it sees every name.
 */
public final class ShownExpressions {
  /** A string, which stays as it is, or subscripts that hold no others. */
  private static final Pattern SUBSCRIPTS = Pattern.compile("'[^']*'|\"[^\"]*\"|\\[([^\\[\\]]*)]");

  private static final Pattern SYMBOL = Pattern.compile("(?U)(\\d*[\\p{L}_]\\w*)[\\w+.-]*");

  private final List<String> texts;
  private final ParsedModel model;
  private final int firstLine;
  private final List<Display> displays = new ArrayList<>();

  /**
   * Takes a model without a fault.
   *
   * @throws ModelError if an expression has one
   */
  public ShownExpressions(
      ParsedModel parsed, List<String> expressions, Function<Source, TautResource> parser) {
    texts =
        expressions.stream().map(text -> text.replaceAll("\\R", " ").strip()).distinct().toList();
    TautResource written = parsed.resource();
    boolean solves = written.model().getStatements().stream().anyMatch(Solve.class::isInstance);
    String head =
        written.source().text().substring(0, written.sections().modelEnd())
            + (solves ? "\n" : "\nsolve;\n");
    firstLine = new Source(parsed.path(), head).place(head.length(), head.length()).line();
    String tail =
        texts.stream()
            .map(text -> "display " + withQuotes(text, written.model()) + ";\n")
            .collect(Collectors.joining());
    model =
        texts.isEmpty()
            ? parsed
            : parsed.extendedTo(parser.apply(new Source(parsed.path(), head + tail)));
    if (model.hasFault()) {
      throw new ModelError(
          model.findings().stream()
              .filter(finding -> finding.code().isFault())
              .map(this::relocated)
              .toList());
    }
    for (int k = 0; k < texts.size(); k++) {
      displays.add(displayOf(k));
    }
  }

  /** The model that must be compiled for these to have values. */
  ParsedModel model() {
    return model;
  }

  /** An expression that cannot be evaluated adds its error instead. */
  Map<String, Object> valuesIn(Compilation compilation, Answer answer, List<Finding> errors) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int k = 0; k < texts.size(); k++) {
      try {
        values.putAll(compilation.show(answer, displays.get(k), texts.get(k)));
      } catch (ModelError error) {
        // The data section's lines have the same numbers as those of the expressions.
        error
            .findings()
            .forEach(
                fault -> errors.add(fault.code() == Code.DATA_ERROR ? fault : relocated(fault)));
      } catch (BadValue bad) {
        errors.add(Finding.of(Code.EVALUATION_ERROR, placeOf(k), bad.reason()));
      }
    }
    return values;
  }

  /**
   * Lets a subscript be written as results show it, {@code ship[New-York]}, unless it is a name.
   */
  private static String withQuotes(String text, Model model) {
    Set<String> names =
        new HashSet<>(List.of(SUBSCRIPTS.matcher(text).replaceAll(" ").split("\\W+")));
    EcoreUtil2.typeSelect(model.getStatements(), Declaration.class)
        .forEach(declared -> names.add(declared.getName()));
    UnaryOperator<String> quote =
        item -> {
          Matcher symbol = SYMBOL.matcher(item);
          return symbol.matches()
                  && !names.contains(symbol.group(1))
                  && Double.isNaN(NumberText.parse(item))
              ? "'" + item + "'"
              : item;
        };
    return SUBSCRIPTS
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? found.group()
                        : Change.split(found.group(1), ',').stream()
                            .map(quote)
                            .collect(Collectors.joining(",", "[", "]"))));
  }

  private Display displayOf(int index) {
    List<Statement> inLine =
        model.resource().model().getStatements().stream()
            .filter(
                statement ->
                    !(statement instanceof Solve)
                        && Places.of(statement).line() == firstLine + index)
            .toList();
    if (inLine.size() != 1
        || !(inLine.get(0) instanceof Display display)
        || display.getDomain() != null
        || display.getItems().size() != 1) {
      throw new ModelError(
          Code.SYNTAX_ERROR,
          placeOf(index),
          "this is not one expression; repeat the option for several");
    }
    Expression item = Compiler.unwrap(display.getItems().get(0));
    if (model.types().of(item).is(Type.Kind.SET)
        || (item instanceof Reference name && name.getTarget() instanceof SetDeclaration)) {
      throw new ModelError(
          Code.TYPE_ERROR,
          placeOf(index),
          "a set does not fit in a table; `card(...)` counts its members");
    }
    return display;
  }

  private Finding relocated(Finding fault) {
    int index = fault.place().line() - firstLine;
    return index < 0 || !fault.place().file().equals(model.path().toString())
        ? fault
        : Finding.of(fault.code(), placeOf(Math.min(index, texts.size() - 1)), fault.message());
  }

  private Place placeOf(int index) {
    return Place.wholeFile("--show " + texts.get(index));
  }
}
