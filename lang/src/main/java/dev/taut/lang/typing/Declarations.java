package dev.taut.lang.typing;

import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/** Simple questions about declarations. */
public final class Declarations {
  /** What may follow a variable, constraint or objective after a dot. */
  public static final List<String> SUFFIXES = List.of("val", "dual", "status", "lb", "ub");

  private static final Pattern FIRST_WORD = Pattern.compile("(?!if\\b)[\\p{L}_][\\p{L}\\p{N}_]*");

  private Declarations() {}

  /** The name of a table's field: the one after {@code ~}, or else its expression's first word. */
  public static Optional<String> fieldName(Field field) {
    if (field.getColumn() != null) {
      return Optional.of(field.getColumn());
    }
    if (field.getValue() instanceof Reference reference) {
      return Optional.ofNullable(reference.getTarget()).map(Symbol::getName);
    }
    Matcher word = FIRST_WORD.matcher(NodeModelUtils.getTokenText(NodeModelUtils.getNode(field)));
    return word.lookingAt() ? Optional.of(word.group()) : Optional.empty();
  }

  /** The attribute with one of the kinds, or null. */
  public static @Nullable Attribute attribute(Declaration declaration, Trait... kinds) {
    for (Attribute attribute : attributes(declaration)) {
      if (Arrays.asList(kinds).contains(attribute.getKind())) {
        return attribute;
      }
    }
    return null;
  }

  /** Whether it is a number as it stands, which counts as data even in a model. */
  public static boolean isPlainNumber(@Nullable Expression value) {
    return (value instanceof Signed signed ? signed.getOperand() : value) instanceof NumberLiteral;
  }

  public static boolean has(Declaration declaration, Trait... kinds) {
    return attribute(declaration, kinds) != null;
  }

  /** The expression after one of the kinds, or null. */
  public static @Nullable Expression value(Declaration declaration, Trait... kinds) {
    Attribute attribute = attribute(declaration, kinds);
    return attribute == null ? null : attribute.getValue();
  }

  /** The expression that computes a set or parameter, or null if it takes data. */
  public static @Nullable Expression definition(Declaration declaration) {
    return value(declaration, Trait.DEFINITION);
  }

  /** The set that a function such as {@code next} looks at: its argument, or that of its index. */
  public static @Nullable Expression orderedSet(Call call) {
    List<Expression> arguments = call.getArguments();
    if (arguments.size() > 1) {
      return arguments.get(1);
    }
    Builtin function = Builtin.named(call.getFunction()).orElseThrow();
    if (function == Builtin.FIRST || function == Builtin.LAST) {
      return arguments.get(0);
    }
    return arguments.get(0) instanceof Reference use
            && use.getTarget() instanceof Dummy index
            && index.eContainer().eContainer() instanceof Relation entry
        ? entry.getRight()
        : null;
  }

  public static List<Attribute> attributes(Declaration declaration) {
    if (declaration instanceof SetDeclaration set) {
      return set.getAttributes();
    }
    if (declaration instanceof ParameterDeclaration parameter) {
      return parameter.getAttributes();
    }
    return declaration instanceof VariableDeclaration variable
        ? variable.getAttributes()
        : List.of();
  }

  /** What it declares, as messages say it: "set", "parameter" and so on. */
  public static String kind(Symbol symbol) {
    if (symbol instanceof SosDeclaration) {
      return "SOS set";
    }
    return symbol instanceof Dummy
        ? "index"
        : symbol.eClass().getName().replace("Declaration", "").toLowerCase(Locale.ROOT);
  }
}
