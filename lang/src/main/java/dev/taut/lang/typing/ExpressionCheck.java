package dev.taut.lang.typing;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Concatenation;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.Cross;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Disjunction;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Negation;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Parentheses;
import dev.taut.lang.taut.Polyline;
import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.SetOperation;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Slopes;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.StringLiteral;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.TautPackage;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Type.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each expression its type, and reports those that have none. */
final class ExpressionCheck {
  private final Types types;
  private final FormCheck forms;
  private boolean isSolved;

  ExpressionCheck(Types types) {
    this.types = types;
    this.forms = new FormCheck(types, this);
  }

  /** From here on, variables and constraints are numbers. */
  void passSolve() {
    isSolved = true;
  }

  boolean isSolved() {
    return isSolved;
  }

  Type any(Expression expression) {
    Type type = types.ofExpression.get(expression);
    if (type == null) {
      type = infer(expression);
      if (type.dimension() > Limits.DIMENSION) {
        type = error(expression, "a tuple has at most " + Limits.DIMENSION + " components");
      }
      types.ofExpression.put(expression, type);
    }
    return type;
  }

  /** Requires a number or a symbol. */
  void scalar(Expression expression) {
    require(expression, any(expression).isScalar(), "a number or a symbol");
  }

  void logical(Expression expression) {
    Type type = any(expression);
    require(expression, type.isScalar() || type.is(Kind.LOGICAL), "a condition");
  }

  /** Requires a number or a linear form, and tells whether it has variables. */
  boolean linear(Expression expression) {
    Type type = any(expression);
    require(expression, type.isScalar() || type.is(Kind.LINEAR), "a number or a linear expression");
    return type.is(Kind.LINEAR);
  }

  /** Requires a set of the dimension, where 0 fits any, and gives the dimension that they share. */
  int set(Expression expression, int dimension) {
    Type type = any(expression);
    if (!type.is(Kind.SET)) {
      require(expression, type.is(Kind.UNKNOWN), "a set");
      return dimension;
    }
    if (dimension != 0 && type.dimension() != 0 && dimension != type.dimension()) {
      types.report(
          expression,
          Places.excerpt(expression)
              + " has dimension "
              + type.dimension()
              + ", but "
              + dimension
              + " is needed here");
    }
    return dimension == 0 ? type.dimension() : dimension;
  }

  /** Checks an indexing expression, and counts its indices; -1 if an error hides the count. */
  int domain(@Nullable Braces domain) {
    if (domain == null) {
      return 0;
    }
    int count = 0;
    boolean isKnown = !domain.getEntries().isEmpty();
    if (!isKnown) {
      types.report(domain, "an indexing expression cannot be empty");
    }
    List<Expression> entries = domain.getEntries();
    for (int k = 0; k < entries.size(); k++) {
      Expression written = entries.get(k);
      Entry entry = Entry.of(written);
      any(entry.set());
      if (types.isListed(written)) {
        count += listed(entries.subList(k, entries.size()));
        break;
      }
      int dimension = set(entry.set(), entry.items().size());
      int declared = 0;
      for (Expression item : entry.items()) {
        scalar(item);
        declared += Entry.declaredBy(item) == null ? 0 : 1;
      }
      if (entry.items().isEmpty()) {
        isKnown &= types.of(entry.set()).is(Kind.SET);
        declared = Math.max(dimension, 1);
      } else if (declared == 0) {
        types.report(
            written,
            Places.excerpt(written) + " declares no new index; a test belongs after the colon");
        isKnown = false;
      }
      count += declared;
    }
    if (domain.getCondition() != null) {
      logical(domain.getCondition());
    }
    return isKnown ? count : -1;
  }

  private void require(Expression expression, boolean fits, String wanted) {
    if (fits) {
      return;
    }
    Type type = types.of(expression);
    types.report(
        expression,
        type.is(Kind.LINEAR)
            ? Places.excerpt(expression)
                + " has a variable, whose value is unknown before `solve`; only sums of variables times numbers are linear"
            : Places.excerpt(expression)
                + " is "
                + type.describe()
                + ", but "
                + wanted
                + " is needed here");
  }

  private Type error(Expression expression, String message) {
    types.report(expression, message);
    return Type.UNKNOWN;
  }

  private Type infer(Expression expression) {
    if (expression instanceof Reference reference) {
      return reference(reference);
    } else if (expression instanceof Arithmetic chain) {
      return arithmetic(chain);
    } else if (expression instanceof Conjunction
        || expression instanceof Disjunction
        || expression instanceof Negation) {
      expression.eContents().forEach(operand -> logical((Expression) operand));
      return Type.LOGICAL;
    } else if (expression instanceof SetOperation chain) {
      return combination(chain.getOperands());
    } else if (expression instanceof Cross cross) {
      return cross(cross.getOperands());
    } else if (expression instanceof Concatenation chain) {
      chain.getOperands().forEach(this::scalar);
      return Type.SYMBOL;
    } else if (expression instanceof NumberLiteral number) {
      boolean fits =
          number.getText().equals("Infinity")
              || Double.isFinite(Double.parseDouble(number.getText()));
      return fits
          ? Type.NUMBER
          : error(number, Places.excerpt(number) + " is too large for a number; write Infinity");
    } else if (expression instanceof StringLiteral) {
      return Type.SYMBOL;
    } else if (expression instanceof Parentheses parentheses) {
      if (parentheses.getItems().size() == 1) {
        return any(parentheses.getItems().get(0));
      }
      parentheses.getItems().forEach(this::scalar);
      return new Type(Kind.TUPLE, parentheses.getItems().size());
    } else if (expression instanceof Signed signed) {
      return linear(signed.getOperand()) ? Type.LINEAR : Type.NUMBER;
    } else if (expression instanceof Relation relation) {
      return relation(relation);
    } else if (expression instanceof Range range) {
      range.eContents().forEach(bound -> scalar((Expression) bound));
      return Type.set(1);
    } else if (expression instanceof Iterated iterated) {
      return iterated(iterated);
    } else if (expression instanceof Call call) {
      return call(call);
    } else if (expression instanceof Slopes slopes) {
      return forms.slopes(slopes);
    } else if (expression instanceof Polyline polyline) {
      return forms.polyline(polyline);
    } else if (expression instanceof Conditional conditional) {
      return conditional(conditional);
    }
    Braces braces = (Braces) expression;
    return Type.set(braces.getEntries().isEmpty() ? 0 : Math.max(domain(braces), 0));
  }

  private Type reference(Reference reference) {
    reference.getSubscripts().forEach(this::scalar);
    Symbol target = reference.getTarget();
    if (target == null) {
      return Type.UNKNOWN;
    }
    String name = "`" + target.getName() + "`";
    int wanted = target instanceof Declaration declaration ? types.subscripts(declaration) : 0;
    int given = reference.getSubscripts().size();
    if (wanted >= 0 && wanted != given) {
      types.report(
          reference, name + " takes " + Spelling.count(wanted, "subscript") + ", not " + given);
    }
    String suffix = reference.getSuffix();
    if (target instanceof SosDeclaration) {
      return error(reference, "the SOS set " + name + " has no value");
    }
    if (target instanceof Dummy
        || target instanceof ParameterDeclaration
        || target instanceof SetDeclaration) {
      if (suffix != null) {
        return error(
            reference, "the " + Declarations.kind(target) + " " + name + " takes no suffix");
      }
      if (target instanceof SetDeclaration set) {
        return Type.set(types.dimensions.getOrDefault(set, 0));
      }
      return target instanceof Declaration parameter && !Declarations.has(parameter, Trait.SYMBOLIC)
          ? Type.NUMBER
          : Type.SYMBOL;
    }
    if (suffix != null && !Declarations.SUFFIXES.contains(suffix)) {
      return error(
          reference,
          "the suffix must be one of "
              + String.join(", ", Declarations.SUFFIXES)
              + ", not `"
              + suffix
              + "`");
    }
    if (isSolved || "lb".equals(suffix) || "ub".equals(suffix)) {
      return Type.NUMBER;
    }
    return suffix == null && target instanceof VariableDeclaration
        ? Type.LINEAR
        : error(reference, Places.excerpt(reference) + " has no value before `solve`");
  }

  private Type combination(List<Expression> operands) {
    int dimension = 0;
    for (Expression operand : operands) {
      dimension = set(operand, dimension);
    }
    return Type.set(dimension);
  }

  private Type cross(List<Expression> operands) {
    int dimension = operands.stream().mapToInt(operand -> Math.max(set(operand, 0), 1)).sum();
    return operands.stream().allMatch(operand -> types.of(operand).is(Kind.SET))
        ? Type.set(dimension)
        : Type.UNKNOWN;
  }

  private Type arithmetic(Arithmetic chain) {
    boolean hasVariables = linear(chain.getOperands().get(0));
    for (int k = 1; k < chain.getOperands().size(); k++) {
      Operator operator = chain.getOperators().get(k - 1);
      boolean adds = linear(chain.getOperands().get(k));
      String fault =
          switch (operator) {
            case ADD, SUBTRACT -> null;
            case MULTIPLY -> hasVariables && adds ? "a product of variables is not linear" : null;
            case DIVIDE -> adds ? "division by a variable is not linear" : null;
            case LESS, QUOTIENT, REMAINDER, POWER ->
                hasVariables || adds ? "`" + operator + "` on a variable is not linear" : null;
          };
      if (fault != null) {
        types.report(Places.of(chain, TautPackage.Literals.ARITHMETIC__OPERATORS, k - 1), fault);
      }
      hasVariables |= adds;
    }
    return hasVariables ? Type.LINEAR : Type.NUMBER;
  }

  private Type relation(Relation relation) {
    switch (relation.getOperator()) {
      case IN -> set(relation.getRight(), tuple(relation.getLeft()));
      case WITHIN -> set(relation.getRight(), set(relation.getLeft(), 0));
      case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, UNEQUAL -> {
        scalar(relation.getLeft());
        scalar(relation.getRight());
      }
    }
    return Type.LOGICAL;
  }

  /** Requires a tuple, or a symbol as a tuple of one, and gives its length. */
  private int tuple(Expression expression) {
    Type type = any(expression);
    boolean fits = type.isScalar() || type.is(Kind.TUPLE);
    require(expression, fits, "a number, a symbol or a tuple");
    return fits ? type.dimension() : 0;
  }

  private Type iterated(Iterated iterated) {
    domain(iterated.getDomain());
    Expression body = iterated.getBody();
    return switch (iterated.getOperator()) {
      case SUM, MIN, MAX -> linear(body) ? Type.LINEAR : Type.NUMBER;
      case FORALL, EXISTS -> {
        logical(body);
        yield Type.LOGICAL;
      }
      case SETOF -> Type.set(tuple(body));
      case PROD -> {
        constant(body, "prod");
        yield Type.NUMBER;
      }
    };
  }

  private Type call(Call call) {
    Builtin function = Builtin.named(call.getFunction()).orElse(null);
    if (function == null) {
      call.getArguments().forEach(this::any);
      String suggestion = Spelling.suggestion(call.getFunction(), Builtin.labels());
      return error(
          call,
          "`"
              + call.getFunction()
              + "` is not a function"
              + (suggestion.isEmpty()
                  ? "; subscripts go in [ ], and a product needs a *"
                  : suggestion));
    }
    if (!function.takes(call.getArguments().size())) {
      return error(
          call,
          "`"
              + call.getFunction()
              + "` takes "
              + function.describeArguments()
              + ", not "
              + call.getArguments().size());
    }
    if (function == Builtin.CARD) {
      set(call.getArguments().get(0), 0);
    } else if (function == Builtin.ORD || function.picksMember()) {
      forms.ordered(call);
    } else if (function == Builtin.ABS || function == Builtin.MIN || function == Builtin.MAX) {
      return call.getArguments().stream().filter(this::linear).toList().isEmpty()
          ? Type.NUMBER
          : Type.LINEAR;
    } else {
      call.getArguments().forEach(argument -> constant(argument, call.getFunction()));
    }
    return function.result();
  }

  /** Requires an argument without variables. */
  private void constant(Expression argument, String function) {
    if (any(argument).is(Kind.LINEAR)) {
      types.report(
          argument,
          "`"
              + function
              + "` of a variable is not linear; `piecewise` can follow a curve through points");
    } else {
      scalar(argument);
    }
  }

  private Type conditional(Conditional conditional) {
    logical(conditional.getCondition());
    Type then = any(conditional.getThen());
    Expression otherwise = conditional.getElse();
    if (then.is(Kind.SET)) {
      return otherwise == null
          ? error(conditional, "an `if` that gives a set needs an `else`")
          : Type.set(set(otherwise, then.dimension()));
    }
    Type other = otherwise == null ? Type.NUMBER : any(otherwise);
    if (then.is(Kind.UNKNOWN) || other.is(Kind.UNKNOWN)) {
      return Type.UNKNOWN;
    }
    boolean thenHasVariables = linear(conditional.getThen());
    if ((otherwise != null && linear(otherwise)) || thenHasVariables) {
      return Type.LINEAR;
    }
    return then.is(Kind.SYMBOL) || other.is(Kind.SYMBOL) ? Type.SYMBOL : Type.NUMBER;
  }

  /** Checks the members of a literal set, and gives their length. */
  private int listed(List<Expression> members) {
    int dimension = 0;
    for (Expression member : members) {
      int length = tuple(member);
      if (dimension != 0 && length != 0 && length != dimension) {
        types.report(
            member,
            "this member has "
                + Spelling.count(length, "component")
                + ", but the first has "
                + dimension);
      }
      dimension = dimension == 0 ? length : dimension;
    }
    return dimension;
  }
}
