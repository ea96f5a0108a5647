package dev.taut.lang.typing;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Check;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.For;
import dev.taut.lang.taut.InputTable;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.OutputTable;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Printf;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Solve;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.SosMember;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Type.Kind;
import java.util.Arrays;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** Checks the statements of a model in order. */
final class StatementCheck {
  private final Types types;
  private final ExpressionCheck check;

  StatementCheck(Types types) {
    this.types = types;
    this.check = new ExpressionCheck(types);
  }

  void run(Model model) {
    model.getStatements().forEach(this::statement);
  }

  private void statement(Statement statement) {
    int indices = check.domain(Entry.domainOf(statement));
    if (statement instanceof Declaration declaration) {
      if (indices > Limits.DIMENSION) {
        types.report(
            declaration.getDomain(), "a member has at most " + Limits.DIMENSION + " subscripts");
      }
      types.subscripts.put(declaration, indices);
      declaration(declaration);
    } else if (statement instanceof Solve) {
      if (check.isSolved()) {
        types.report(statement, "a model has at most one `solve`");
      }
      check.passSolve();
    } else if (statement instanceof Check condition) {
      check.logical(condition.getCondition());
    } else if (statement instanceof Display display) {
      display.getItems().forEach(this::displayed);
    } else if (statement instanceof Printf printf) {
      check.scalar(printf.getFormat());
      printf.getArguments().stream()
          .filter(argument -> !check.any(argument).is(Kind.LOGICAL))
          .forEach(check::scalar);
      if (printf.getFile() != null) {
        check.scalar(printf.getFile());
      }
    } else if (statement instanceof For loop) {
      loop.getBody().forEach(this::statement);
    } else if (statement instanceof InputTable table) {
      inputTable(table);
    } else if (statement instanceof OutputTable table) {
      outputTable(table);
    }
  }

  private void declaration(Declaration declaration) {
    if (declaration instanceof SetDeclaration set) {
      set(set);
      return;
    }
    if (declaration instanceof ParameterDeclaration parameter) {
      parameter(parameter);
      return;
    }
    if (check.isSolved()) {
      types.report(
          Places.ofName(declaration),
          "the "
              + Declarations.kind(declaration)
              + " `"
              + declaration.getName()
              + "` must be declared before `solve`");
    } else if (declaration instanceof VariableDeclaration variable) {
      variable(variable);
    } else if (declaration instanceof ConstraintDeclaration constraint) {
      constraint(constraint);
    } else if (declaration instanceof ObjectiveDeclaration objective) {
      check.linear(objective.getValue());
    } else {
      ((SosDeclaration) declaration).getMembers().forEach(this::sosMember);
    }
  }

  private void variable(VariableDeclaration variable) {
    atMostOne(variable, Trait.AT_LEAST, Trait.EQUAL, Trait.IN);
    atMostOne(variable, Trait.AT_MOST, Trait.EQUAL, Trait.IN);
    for (Attribute attribute : variable.getAttributes()) {
      if (attribute.getKind() == Trait.EQUAL) {
        check.linear(attribute.getValue());
      } else if (attribute.getValue() != null) {
        check.scalar(attribute.getValue());
      } else if (attribute.getInterval() != null) {
        check.scalar(attribute.getInterval().getLower());
        check.scalar(attribute.getInterval().getUpper());
      }
      Braces zero = attribute.getZero();
      if (zero != null
          && !(zero.getCondition() == null
              && zero.getEntries().size() == 1
              && zero.getEntries().get(0) instanceof NumberLiteral number
              && Double.parseDouble(number.getText()) == 0)) {
        types.report(zero, "only `{0}` can be joined to an interval");
      }
    }
  }

  private void set(SetDeclaration set) {
    atMostOne(set, Trait.DEFINITION, Trait.DEFAULT);
    atMostOne(set, Trait.DIMEN);
    int dimension = 0;
    Expression stated = Declarations.value(set, Trait.DIMEN);
    if (stated != null) {
      double number =
          stated instanceof NumberLiteral literal ? Double.parseDouble(literal.getText()) : 0;
      if (number >= 1 && number <= Limits.DIMENSION && number == Math.rint(number)) {
        dimension = (int) number;
      } else {
        types.report(stated, "`dimen` needs a whole number from 1 to " + Limits.DIMENSION);
      }
    }
    for (Attribute attribute : set.getAttributes()) {
      if (attribute.getKind() != Trait.DIMEN && attribute.getValue() != null) {
        boolean isRecursive = dimension == 0 && refersTo(attribute, set);
        if (dimension > 0 || isRecursive) {
          dimension = Math.max(dimension, 1);
          types.dimensions.put(set, dimension);
        }
        dimension = check.set(attribute.getValue(), dimension);
      }
    }
    boolean isHidden =
        dimension == 0
            && set.getAttributes().stream()
                .anyMatch(
                    attribute ->
                        attribute.getValue() != null
                            && !types.of(attribute.getValue()).is(Kind.SET));
    if (dimension > 1 && Declarations.has(set, Trait.ORDERED, Trait.CIRCULAR)) {
      types.report(Places.ofName(set), "an ordered set has single members, not tuples");
    }
    types.dimensions.put(set, isHidden ? 0 : Math.max(dimension, 1));
  }

  private static boolean refersTo(Attribute attribute, Declaration declaration) {
    return EcoreUtil2.getAllContentsOfType(attribute, Reference.class).stream()
        .anyMatch(reference -> declaration.equals(reference.getTarget()));
  }

  private void parameter(ParameterDeclaration parameter) {
    atMostOne(parameter, Trait.DEFINITION, Trait.DEFAULT);
    if (Declarations.has(parameter, Trait.SYMBOLIC)
        && Declarations.has(parameter, Trait.INTEGER, Trait.BINARY)) {
      types.report(Places.ofName(parameter), "a symbolic parameter cannot be integer or binary");
    }
    for (Attribute attribute : parameter.getAttributes()) {
      if (attribute.getKind() == Trait.IN) {
        check.set(attribute.getValue(), 1);
      } else if (attribute.getValue() != null) {
        check.scalar(attribute.getValue());
      }
    }
  }

  private void atMostOne(Declaration declaration, Trait... kinds) {
    Attribute first = Declarations.attribute(declaration, kinds);
    for (Attribute attribute : Declarations.attributes(declaration)) {
      if (first != null
          && !attribute.equals(first)
          && Arrays.asList(kinds).contains(attribute.getKind())) {
        types.report(
            attribute, "`" + declaration.getName() + "` already has " + Places.excerpt(first));
      }
    }
  }

  private void constraint(ConstraintDeclaration constraint) {
    inequality(constraint, constraint.getSides(), constraint.getRelations());
    constraint
        .getConsequences()
        .forEach(part -> inequality(part, part.getSides(), part.getRelations()));
  }

  private void inequality(EObject whole, List<Expression> sides, List<Relator> relations) {
    sides.forEach(check::linear);
    if (sides.size() == 2) {
      return;
    }
    if (sides.size() > 3
        || relations.get(0) != relations.get(1)
        || relations.get(0) == Relator.EQUAL) {
      types.report(
          Places.of(whole, whole.eClass().getEStructuralFeature("relations"), 1),
          "a double inequality is `a <= ... <= b` or `b >= ... >= a`");
      return;
    }
    for (Expression outer : List.of(sides.get(0), sides.get(2))) {
      if (types.of(outer).is(Kind.LINEAR)) {
        types.report(outer, "only the middle of a double inequality can have variables");
      }
    }
  }

  private void sosMember(SosMember member) {
    check.domain(member.getDomain());
    Type type = check.any(member.getVariable());
    if (!type.is(Kind.LINEAR) && !type.is(Kind.UNKNOWN)) {
      types.report(member.getVariable(), "a member of an SOS set must be a variable");
    }
    if (member.getWeight() != null) {
      check.scalar(member.getWeight());
    }
  }

  /** A bare name shows all the members of its declaration. */
  private void displayed(Expression item) {
    if (item instanceof Reference reference
        && reference.getSubscripts().isEmpty()
        && reference.getSuffix() == null
        && (reference.getTarget() instanceof SetDeclaration
            || reference.getTarget() instanceof ParameterDeclaration
            || (check.isSolved()
                && !(reference.getTarget() instanceof SosDeclaration)
                && reference.getTarget() instanceof Declaration))) {
      return;
    }
    if (item instanceof Reference reference
        && reference.getTarget() instanceof VariableDeclaration
        && reference.getSuffix() == null
        && !check.isSolved()) {
      types.report(item, Places.excerpt(item) + " has no value before `solve`");
    } else if (check.any(item).is(Kind.LINEAR)) {
      check.scalar(item);
    }
  }

  private void inputTable(InputTable table) {
    table.getArguments().forEach(check::scalar);
    int keys = table.getKeys().size();
    Reference control = table.getSet();
    if (control != null && takesData(control, SetDeclaration.class, "set")) {
      SetDeclaration set = (SetDeclaration) control.getTarget();
      if (types.subscripts(set) > 0) {
        types.report(control, "a table cannot fill `" + set.getName() + "`, which has subscripts");
      } else if (types.dimension(set) != keys && types.dimension(set) > 0) {
        types.report(
            control,
            "`"
                + set.getName()
                + "` has dimension "
                + types.dimension(set)
                + ", but the table has "
                + Spelling.count(keys, "key field"));
      }
    }
    for (Field field : table.getFields()) {
      Reference name = (Reference) field.getValue();
      if (takesData(name, ParameterDeclaration.class, "parameter")) {
        int subscripts = types.subscripts((Declaration) name.getTarget());
        if (subscripts >= 0 && subscripts != keys) {
          types.report(
              name,
              Places.excerpt(name)
                  + " takes "
                  + Spelling.count(subscripts, "subscript")
                  + ", but the table has "
                  + Spelling.count(keys, "key field"));
        }
      }
    }
  }

  private boolean takesData(Reference name, Class<? extends Declaration> kind, String noun) {
    if (name.getTarget() == null) {
      return false;
    }
    if (!kind.isInstance(name.getTarget())) {
      types.report(name, Places.excerpt(name) + " is not a " + noun);
      return false;
    }
    if (Declarations.definition(kind.cast(name.getTarget())) != null) {
      types.report(name, Places.excerpt(name) + " is computed by the model, and takes no data");
    }
    return true;
  }

  private void outputTable(OutputTable table) {
    for (Expression argument : table.getArguments()) {
      check.scalar(argument);
      for (Reference used : EcoreUtil2.eAllOfType(argument, Reference.class)) {
        if (used.getTarget() instanceof Dummy index
            && EcoreUtil.isAncestor(table.getDomain(), index)) {
          types.report(used, "a table's arguments cannot depend on its indices");
        }
      }
    }
    for (Field field : table.getFields()) {
      check.scalar(field.getValue());
      if (Declarations.fieldName(field).isEmpty()) {
        types.report(field, "this field needs a name: write ~ NAME after it");
      }
    }
  }
}
