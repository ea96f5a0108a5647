package dev.taut.lang.trace;

import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.VariableEntity;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Type;
import dev.taut.runtime.forms.Definition;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/**
 * Builds chosen rows, bounds and costs of an instance once more, onto a tape. Translation records
 * nothing for this. Each result is compared with the matrix, and where they differ, the matrix
 * wins.
 */
final class Tracer {
  /** In place of a column, for a term that helpers stand for. */
  private static final int OPAQUE = -2;

  private final Run run;
  private final Formulation formulation;
  private final Reads reads;
  private final Map<Object, Integer> readsOfOwners = new HashMap<>();
  private final Map<Declaration, Boolean> boundsHaveData = new HashMap<>();
  private final Instance instance;
  private final Problem problem;
  private final IntPredicate isWanted;
  private final BitSet inSets = new BitSet();
  private final Tape tape = new Tape();
  private final TapedNumbers numbers;
  private final Map<Declaration, Code> compiled = new HashMap<>();
  private final int below = tape.constant(Double.NEGATIVE_INFINITY);
  private final int above = tape.constant(Double.POSITIVE_INFINITY);
  private int[] columns = new int[64];
  private int[] entries = new int[64];
  private int terms;

  /** Depends on all that the opaque terms of the last row read. */
  private int opaque;

  /** A declaration's domain, and its expressions in the order in which they are written. */
  private record Code(Loop domain, List<IntSupplier> parts) {}

  /**
   * With a choice of columns, it leaves out the other terms and all conditions, which is faster.
   */
  Tracer(Run run, Instance instance, Formulation formulation, @Nullable IntPredicate onlyColumns) {
    this.run = run;
    this.instance = instance;
    this.formulation = formulation;
    this.problem = formulation.problem();
    problem.sets().forEach(set -> set.columns().forEach(inSets::set));
    this.isWanted =
        onlyColumns == null ? column -> true : column -> column >= 0 && onlyColumns.test(column);
    this.numbers = new TapedNumbers(run, tape, onlyColumns == null);
    this.reads = new Reads(run.types(), tape, numbers);
  }

  Tape tape() {
    return tape;
  }

  /**
   * Whether it is a helper's row with an integer or a set's member, whose coefficient may be a
   * bound.
   */
  boolean mayHoldDerivedBound(int row) {
    SparseMatrix matrix = problem.byRow();
    return row >= formulation.declaredRows()
        && IntStream.range(matrix.start(row), matrix.end(row))
            .map(matrix::index)
            .anyMatch(column -> problem.isInteger(column) || inSets.get(column));
  }

  boolean hasDataInBounds(int column) {
    return column < formulation.declaredColumns()
        && boundsHaveData.computeIfAbsent(
            instance.columns().of(column).declaration(),
            variable ->
                ((VariableDeclaration) variable)
                    .getAttributes().stream()
                        .anyMatch(
                            bound ->
                                !EcoreUtil2.getAllContentsOfType(bound, Reference.class)
                                    .isEmpty()));
  }

  TapedRow row(int row) {
    int[] sides = {below, above};
    int choices =
        numbers.withChoices(
            () -> {
              if (row >= formulation.declaredRows()) {
                helper(formulation.constructOfRow(row), sides);
              } else {
                Declaration declaration = instance.rows().of(row).declaration();
                terms = 0;
                constraint(
                    (ConstraintDeclaration) declaration,
                    bound(declaration, instance.rows().tuple(row)),
                    sides);
              }
              return Tape.ZERO;
            });
    SparseMatrix matrix = problem.byRow();
    int start = matrix.start(row);
    int[] actualColumns = new int[matrix.length(row)];
    double[] actualEntries = new double[actualColumns.length];
    Arrays.setAll(actualColumns, k -> matrix.index(start + k));
    Arrays.setAll(actualEntries, k -> matrix.value(start + k));
    return checked(
        sides, choices, problem.rowLower(row), problem.rowUpper(row), actualColumns, actualEntries);
  }

  TapedRow bounds(int column) {
    int[] sides = {below, above};
    int choices = Tape.ZERO;
    terms = 0;
    if (column < formulation.declaredColumns()) {
      Declaration variable = instance.columns().of(column).declaration();
      choices =
          numbers.withChoices(
              () -> {
                List<IntSupplier> parts = bound(variable, instance.columns().tuple(column));
                Arrays.setAll(sides, k -> parts.get(k).getAsInt());
                return Tape.ZERO;
              });
      if (Declarations.has(variable, Trait.BINARY)) {
        sides[0] = tape.apply(TapeStep.MAX, Tape.ZERO, sides[0]);
        sides[1] = tape.apply(TapeStep.MIN, Tape.ONE, sides[1]);
      }
    }
    double lower = problem.columnLower(column);
    return checked(sides, choices, lower, problem.columnUpper(column), new int[0], new double[0]);
  }

  TapedRow objective() {
    int[] sides = {Tape.ZERO, above};
    terms = 0;
    int choices =
        numbers.withChoices(
            () -> {
              ObjectiveDeclaration objective = run.objective().orElse(null);
              if (objective != null) {
                Code code = code(objective);
                code.domain.start();
                code.domain.next();
                sides[0] = code.parts.get(0).getAsInt();
              }
              return Tape.ZERO;
            });
    int[] priced =
        IntStream.range(0, problem.columns()).filter(j -> problem.cost(j) != 0).toArray();
    double[] costs = Arrays.stream(priced).mapToDouble(problem::cost).toArray();
    return checked(
        sides, choices, problem.objectiveConstant(), Double.POSITIVE_INFINITY, priced, costs);
  }

  /**
   * A defined variable's row is followed exactly. Any other helper is tied to what its owner reads.
   */
  private void helper(int construct, int[] sides) {
    Formulation.Owned owned = formulation.constructs().get(construct);
    Declaration owner = instance.declarationOf(construct);
    if (owned.construct() instanceof Definition) {
      int column = owned.construct().columns().findFirst().orElseThrow();
      terms = 0;
      Arrays.fill(sides, negating(bound(owner, instance.columns().tuple(column)).get(2)));
      push(column, Tape.ONE);
      return;
    }
    Object key = owned.row() >= 0 ? (Object) owned.row() : owner;
    Integer read = readsOfOwners.get(key);
    if (read == null) {
      if (owner instanceof VariableDeclaration) {
        opaque = reads.of(numbers.compiler(owner), owner).getAsInt();
      } else {
        TapedRow unused = owned.row() >= 0 ? row(owned.row()) : objective();
      }
      read = opaque;
      readsOfOwners.put(key, read);
    }
    terms = 0;
    push(OPAQUE, read);
  }

  private void constraint(ConstraintDeclaration constraint, List<IntSupplier> parts, int[] sides) {
    if (!constraint.getConsequences().isEmpty()) {
      push(OPAQUE, parts.get(0).getAsInt());
      return;
    }
    Relator relation = constraint.getRelations().get(0);
    int left = parts.get(0).getAsInt();
    int middle = terms;
    int right = parts.get(1).getAsInt();
    if (parts.size() == 2) {
      negate(middle);
      int side = numbers.apply(Operator.SUBTRACT, right, left);
      sides[0] = relation == Relator.AT_MOST ? below : side;
      sides[1] = relation == Relator.AT_LEAST ? above : side;
    } else {
      int first = relation == Relator.AT_LEAST ? 1 : 0;
      sides[first] = numbers.apply(Operator.SUBTRACT, left, right);
      sides[1 - first] = numbers.apply(Operator.SUBTRACT, parts.get(2).getAsInt(), right);
    }
  }

  /** The traced terms if they are the actual ones; else the actual ones, tied to what was read. */
  private TapedRow checked(
      int[] sides, int choices, double lower, double upper, int[] actualColumns, double[] actual) {
    opaque = Tape.ONE;
    for (int k = 0; k < terms; k++) {
      opaque =
          columns[k] == OPAQUE ? tape.apply(TapeStep.SOMEHOW_FROM, opaque, entries[k]) : opaque;
    }
    boolean isExact =
        agrees(actualColumns, actual) && agrees(sides[0], lower) && agrees(sides[1], upper);
    int read = opaque;
    if (!isExact) {
      read = tape.apply(TapeStep.SOMEHOW_FROM, sides[0], sides[1]);
      for (int k = 0; k < terms; k++) {
        read = tape.apply(TapeStep.SOMEHOW_FROM, read, entries[k]);
      }
      sides[0] = tape.constant(lower);
      sides[1] = tape.constant(upper);
      terms = 0;
    }
    for (int k = 0; k < actual.length; k++) {
      if (!isExact || actualColumns[k] >= formulation.declaredColumns()) {
        push(actualColumns[k], tape.constant(actual[k]));
      }
    }
    return new TapedRow(
        tape.apply(TapeStep.CHOSEN_BY, tape.apply(TapeStep.SOMEHOW_FROM, sides[0], read), choices),
        tape.apply(TapeStep.SOMEHOW_FROM, sides[1], read),
        IntStream.range(0, terms).filter(k -> columns[k] != OPAQUE).map(k -> columns[k]).toArray(),
        IntStream.range(0, terms).filter(k -> columns[k] != OPAQUE).map(k -> entries[k]).toArray());
  }

  private boolean agrees(int[] actualColumns, double[] actual) {
    double difference = 0;
    double size = 0;
    for (int k = -actual.length; k < terms; k++) {
      int column = k < 0 ? actualColumns[-1 - k] : columns[k];
      double entry = k < 0 ? -actual[-1 - k] : tape.value(entries[k]);
      if (column >= 0 && column < formulation.declaredColumns() && isWanted.test(column)) {
        // Factors without a pattern keep a wrong term from cancelling another.
        difference += entry * (2 + Math.sin(column));
        size += Math.abs(entry);
      }
    }
    return TapedNumbers.agree(difference, 0, size);
  }

  private boolean agrees(int side, double actual) {
    return TapedNumbers.agree(
        tape.value(side), actual, Double.isFinite(actual) ? 1 + Math.abs(actual) : 0);
  }

  private List<IntSupplier> bound(Declaration declaration, long[] subscripts) {
    Code code = code(declaration);
    code.domain.bind(subscripts);
    return code.parts;
  }

  private Code code(Declaration declaration) {
    return compiled.computeIfAbsent(declaration, this::compile);
  }

  private Code compile(Declaration declaration) {
    Compiler compiler = numbers.compiler(declaration);
    Loop domain = compiler.loop(declaration.getDomain());
    if (declaration instanceof ConstraintDeclaration constraint) {
      if (!constraint.getConsequences().isEmpty()) {
        return new Code(domain, List.of(reads.within(compiler, constraint)));
      }
      return new Code(
          domain, constraint.getSides().stream().map(s -> linear(compiler, s)).toList());
    } else if (declaration instanceof ObjectiveDeclaration objective) {
      return new Code(domain, List.of(linear(compiler, objective.getValue())));
    }
    Expression lower = Declarations.value(declaration, Trait.AT_LEAST, Trait.EQUAL);
    Expression upper = Declarations.value(declaration, Trait.AT_MOST, Trait.EQUAL);
    if (lower != null && hasVariables(lower)) {
      return new Code(domain, List.of(() -> below, () -> above, linear(compiler, lower)));
    }
    Attribute range = Declarations.attribute(declaration, Trait.IN);
    if (range != null) {
      lower = range.getInterval().getLower();
      upper = range.getInterval().getUpper();
    }
    return new Code(
        domain,
        List.of(
            lower == null ? () -> below : linear(compiler, lower),
            upper == null ? () -> above : linear(compiler, upper)));
  }

  /** Compiles to code that pushes the terms and gives the constant. */
  private IntSupplier linear(Compiler compiler, Expression written) {
    Expression expression = Compiler.unwrap(written);
    if (!hasVariables(expression)) {
      return numbers.compile(compiler, expression);
    } else if (expression instanceof Reference reference
        && run.entity(reference.getTarget()) instanceof VariableEntity variable) {
      IntSupplier slot = compiler.slot(reference);
      return () -> {
        int column = variable.column(slot.getAsInt());
        if (isWanted.test(column)) {
          push(column, Tape.ONE);
        }
        return Tape.ZERO;
      };
    } else if (expression instanceof Arithmetic chain) {
      Operator first = chain.getOperators().get(0);
      boolean isProduct = first == Operator.MULTIPLY || first == Operator.DIVIDE;
      return isProduct ? product(compiler, chain) : sum(compiler, chain);
    } else if (expression instanceof Signed signed) {
      IntSupplier operand = linear(compiler, signed.getOperand());
      return signed.isNegative() ? () -> numbers.negated(negating(operand)) : operand;
    } else if (expression instanceof Conditional conditional) {
      return numbers.conditional(compiler, conditional, branch -> linear(compiler, branch));
    } else if (expression instanceof Iterated sum && sum.getOperator() == Iteration.SUM) {
      return numbers.iterated(compiler, sum, body -> linear(compiler, body));
    }
    IntSupplier read = reads.of(compiler, expression);
    return () -> {
      push(OPAQUE, read.getAsInt());
      return Tape.ZERO;
    };
  }

  private IntSupplier sum(Compiler compiler, Arithmetic chain) {
    List<IntSupplier> operands =
        chain.getOperands().stream().map(o -> linear(compiler, o)).toList();
    List<Operator> operators = List.copyOf(chain.getOperators());
    return () -> {
      int constant = operands.get(0).getAsInt();
      for (int k = 1; k < operands.size(); k++) {
        Operator operator = operators.get(k - 1);
        int next =
            operator == Operator.SUBTRACT ? negating(operands.get(k)) : operands.get(k).getAsInt();
        constant = numbers.apply(operator, constant, next);
      }
      return constant;
    };
  }

  private IntSupplier product(Compiler compiler, Arithmetic chain) {
    List<Expression> operands = chain.getOperands();
    int position = 0;
    while (!hasVariables(operands.get(position))) {
      position++;
    }
    IntSupplier before = position == 0 ? () -> Tape.ONE : numbers.chain(compiler, chain, position);
    IntSupplier form = linear(compiler, operands.get(position));
    List<IntSupplier> after = new ArrayList<>();
    operands.stream().skip(position + 1L).forEach(o -> after.add(numbers.compile(compiler, o)));
    List<Operator> operators =
        List.copyOf(chain.getOperators().subList(position, operands.size() - 1));
    return () -> {
      int start = terms;
      int constant = form.getAsInt();
      if (start == terms && constant == Tape.ZERO) {
        return Tape.ZERO;
      }
      int factor = before.getAsInt();
      for (int k = 0; k < after.size(); k++) {
        factor = numbers.apply(operators.get(k), factor, after.get(k).getAsInt());
      }
      for (int k = start; k < terms; k++) {
        entries[k] = tape.apply(TapeStep.MULTIPLY, entries[k], factor);
      }
      return constant == Tape.ZERO ? Tape.ZERO : tape.apply(TapeStep.MULTIPLY, constant, factor);
    };
  }

  private boolean hasVariables(Expression expression) {
    return run.types().of(expression).is(Type.Kind.LINEAR);
  }

  /** Runs the code, and negates its terms but not its constant. */
  private int negating(IntSupplier code) {
    int start = terms;
    int constant = code.getAsInt();
    negate(start);
    return constant;
  }

  private void negate(int from) {
    for (int k = from; k < terms; k++) {
      entries[k] = numbers.negated(entries[k]);
    }
  }

  private void push(int column, int entry) {
    if (terms == columns.length) {
      columns = Arrays.copyOf(columns, 2 * terms);
      entries = Arrays.copyOf(entries, 2 * terms);
    }
    columns[terms] = column;
    entries[terms++] = entry;
  }
}
