package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.ParameterEntity;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Builtin;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleTable;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compiles numeric expressions to code that evaluates them again, onto a tape, and gives the node
 * of the result. Sets, conditions and subscripts are left to the ordinary compiler.
 */
final class TapedNumbers {
  private final Run run;
  private final Tape tape;
  private final boolean notesChoices;
  private final Map<Place, Integer> defaults = new HashMap<>();
  private final Map<ParameterDeclaration, Members> parameters = new HashMap<>();

  /** The nodes that conditions and subscripts have read, for the value being computed. */
  private Set<Integer> choices = new LinkedHashSet<>();

  /** Choices have no derivative, so who wants only that can leave them out. */
  TapedNumbers(Run run, Tape tape, boolean notesChoices) {
    this.run = run;
    this.tape = tape;
    this.notesChoices = notesChoices;
  }

  Compiler compiler(Statement owner) {
    return noting(new Compiler(run, owner));
  }

  /** Makes the code that a compiler gives from now on note the choices that it reads. */
  Compiler noting(Compiler compiler) {
    return !notesChoices
        ? compiler
        : compiler.watchedBy(
            (reference, subscripts) -> {
              // Finding the member may swap the set for a while.
              int node = member(reference).node(subscripts, reference);
              choices.add(node);
            });
  }

  /** Computes a node, and ties to it what the conditions and subscripts on the way have read. */
  int withChoices(IntSupplier work) {
    if (!notesChoices) {
      return work.getAsInt();
    }
    Set<Integer> outer = choices;
    choices = new LinkedHashSet<>();
    try {
      int node = work.getAsInt();
      for (int choice : choices) {
        node = tape.apply(TapeStep.CHOSEN_BY, node, choice);
      }
      return node;
    } finally {
      choices = outer;
    }
  }

  /** The node of a member that has this value, even if the run refused it. */
  int member(ParameterDeclaration parameter, long[] subscripts, long value) {
    return parameters.computeIfAbsent(parameter, Members::new).node(subscripts, () -> value);
  }

  IntSupplier compile(Compiler compiler, Expression written) {
    Expression expression = Compiler.unwrap(written);
    if (expression instanceof NumberLiteral literal) {
      int node = tape.constant(Double.parseDouble(literal.getText()));
      return () -> node;
    } else if (expression instanceof Reference reference
        && reference.getTarget() instanceof ParameterDeclaration
        && run.types().of(reference).is(Type.Kind.NUMBER)) {
      Members members = member(reference);
      Supplier<long[]> subscripts = compiler.tuple(reference.getSubscripts());
      return () -> members.node(subscripts.get(), reference);
    } else if (expression instanceof Arithmetic chain) {
      return chain(compiler, chain, chain.getOperands().size());
    } else if (expression instanceof Signed signed) {
      IntSupplier operand = compile(compiler, signed.getOperand());
      return signed.isNegative() ? () -> negated(operand.getAsInt()) : operand;
    } else if (expression instanceof Conditional conditional) {
      return conditional(compiler, conditional, branch -> compile(compiler, branch));
    } else if (expression instanceof Iterated iterated) {
      return iterated(compiler, iterated, body -> compile(compiler, body));
    }
    IntSupplier call = expression instanceof Call function ? call(compiler, function) : null;
    if (call != null) {
      return call;
    }
    DoubleSupplier plain = compiler.number(expression);
    return () -> tape.constant(plain.getAsDouble());
  }

  /** Compiles the first so many operands of a chain. */
  IntSupplier chain(Compiler compiler, Arithmetic chain, int count) {
    IntSupplier[] operands = new IntSupplier[count];
    Arrays.setAll(operands, k -> compile(compiler, chain.getOperands().get(k)));
    Operator[] operators = chain.getOperators().toArray(Operator[]::new);
    return () -> {
      int node = operands[0].getAsInt();
      for (int k = 1; k < operands.length; k++) {
        node = apply(operators[k - 1], node, operands[k].getAsInt());
      }
      return node;
    };
  }

  int apply(Operator operator, int x, int y) {
    return switch (operator) {
      case ADD -> tape.apply(TapeStep.ADD, x, y);
      case SUBTRACT -> y == Tape.ZERO ? x : tape.apply(TapeStep.SUBTRACT, x, y);
      case LESS -> tape.apply(TapeStep.MAX, Tape.ZERO, tape.apply(TapeStep.SUBTRACT, x, y));
      case MULTIPLY -> tape.apply(TapeStep.MULTIPLY, x, y);
      case DIVIDE -> tape.apply(TapeStep.DIVIDE, x, y);
      case POWER -> tape.apply(TapeStep.POWER, x, y);
      case QUOTIENT -> stepwise((double) (long) (tape.value(x) / tape.value(y)), x, y);
      case REMAINDER -> {
        double times = tape.value(y) == 0 ? 0 : Math.floor(tape.value(x) / tape.value(y));
        yield tape.apply(
            TapeStep.SUBTRACT, x, tape.apply(TapeStep.MULTIPLY, y, stepwise(times, x, y)));
      }
    };
  }

  int negated(int node) {
    return tape.apply(TapeStep.SUBTRACT, Tape.ZERO, node);
  }

  IntSupplier conditional(
      Compiler compiler, Conditional conditional, Function<Expression, IntSupplier> branch) {
    BooleanSupplier test = compiler.condition(conditional.getCondition());
    IntSupplier then = branch.apply(conditional.getThen());
    IntSupplier otherwise =
        conditional.getElse() == null ? () -> Tape.ZERO : branch.apply(conditional.getElse());
    return () -> (test.getAsBoolean() ? then : otherwise).getAsInt();
  }

  IntSupplier iterated(
      Compiler compiler, Iterated iterated, Function<Expression, IntSupplier> compileBody) {
    Loop loop = compiler.loop(iterated.getDomain());
    IntSupplier body = compileBody.apply(iterated.getBody());
    TapeStep step =
        switch (iterated.getOperator()) {
          case PROD -> TapeStep.MULTIPLY;
          case MIN -> TapeStep.MIN;
          case MAX -> TapeStep.MAX;
          default -> TapeStep.ADD;
        };
    return () -> {
      int node = -1;
      for (loop.start(); loop.next(); ) {
        node = node < 0 ? body.getAsInt() : tape.apply(step, node, body.getAsInt());
      }
      return node >= 0 ? node : step == TapeStep.MULTIPLY ? Tape.ONE : Tape.ZERO;
    };
  }

  static boolean agree(double traced, double actual, double size) {
    return traced == actual || Math.abs(traced - actual) <= Tolerances.EQUALITY * size;
  }

  private int stepwise(double value, int x, int y) {
    return tape.apply(
        TapeStep.CHOSEN_BY, tape.apply(TapeStep.CHOSEN_BY, tape.constant(value), x), y);
  }

  /** Null for a function that the tape does not follow, such as {@code round} or {@code card}. */
  private @Nullable IntSupplier call(Compiler compiler, Call call) {
    TapeStep step =
        switch (Builtin.named(call.getFunction()).orElseThrow()) {
          case ABS -> TapeStep.ABS;
          case ATAN -> TapeStep.ATAN;
          case CEIL -> TapeStep.CEIL;
          case FLOOR -> TapeStep.FLOOR;
          case COS -> TapeStep.COS;
          case EXP -> TapeStep.EXP;
          case LOG -> TapeStep.LOG;
          case LOG10 -> TapeStep.LOG10;
          case MAX -> TapeStep.MAX;
          case MIN -> TapeStep.MIN;
          case SIN -> TapeStep.SIN;
          case SQRT -> TapeStep.SQRT;
          case TAN -> TapeStep.TAN;
          case IRAND224, NORMAL, NORMAL01, UNIFORM, UNIFORM01 -> TapeStep.SOMEHOW_FROM;
          default -> null;
        };
    if (step == null) {
      return null;
    }
    List<IntSupplier> arguments = new ArrayList<>();
    if (step == TapeStep.SOMEHOW_FROM) {
      // A random number is not drawn again. What it went into will take its actual value.
      arguments.add(() -> tape.constant(Double.NaN));
    }
    call.getArguments().forEach(argument -> arguments.add(compile(compiler, argument)));
    if (arguments.size() == 1 && step != TapeStep.MAX && step != TapeStep.MIN) {
      arguments.add(() -> Tape.ONE);
    }
    return () -> {
      int node = arguments.get(0).getAsInt();
      for (int k = 1; k < arguments.size(); k++) {
        node = tape.apply(step, node, arguments.get(k).getAsInt());
      }
      return node;
    };
  }

  private Members member(Reference reference) {
    return parameters.computeIfAbsent((ParameterDeclaration) reference.getTarget(), Members::new);
  }

  /** A definition, compiled. Each level of a recursion needs its own. */
  private record Definition(Loop domain, IntSupplier value) {}

  /** The nodes of one parameter's members. */
  private final class Members {
    private final ParameterDeclaration parameter;
    private final @Nullable GivenParameter given;
    private final @Nullable Expression formula;
    private final int[] givenNodes;
    private final TupleTable computed;
    private final List<Integer> computedNodes = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();
    private final boolean isPlainNumber;
    private int sharedNode = -1;
    private int depth;

    Members(ParameterDeclaration parameter) {
      this.parameter = parameter;
      given = run.data().given(parameter);
      Expression stated = Declarations.value(parameter, Trait.DEFINITION, Trait.DEFAULT);
      formula =
          stated != null || given != null ? stated : Declarations.value(parameter, Trait.EQUAL);
      givenNodes = new int[given == null ? 0 : given.subscripts().size()];
      computed = new TupleTable(run.types().subscripts(parameter));
      isPlainNumber = Declarations.isPlainNumber(formula);
    }

    int node(long[] subscripts, Reference reference) {
      return node(
          subscripts, () -> ((ParameterEntity) run.entity(parameter)).value(subscripts, reference));
    }

    int node(long[] subscripts, LongSupplier actual) {
      int node = given(subscripts);
      if (node >= 0) {
        return node;
      }
      if (formula != null && !isPlainNumber) {
        int known = computed.find(subscripts);
        return known >= 0
            ? computedNodes.get(known)
            : compute(formula, subscripts.clone(), actual.getAsLong());
      }
      if (sharedNode < 0) {
        long value = actual.getAsLong();
        Place at =
            formula != null || given == null
                ? Places.of(formula != null ? formula : parameter)
                : given.fallbackPlace();
        // One default can serve all the parameters of a table.
        sharedNode =
            defaults.computeIfAbsent(at, start -> leaf(value, Datum.SHARED, new long[0], start));
      }
      return sharedNode;
    }

    private int given(long[] subscripts) {
      int position = given == null ? -1 : given.subscripts().find(subscripts);
      if (given == null || position < 0) {
        return -1;
      }
      if (givenNodes[position] == Tape.ZERO) {
        givenNodes[position] =
            leaf(given.value(position), position, subscripts, given.place(position));
      }
      return givenNodes[position];
    }

    private int leaf(long value, int position, long[] subscripts, Place at) {
      String name = run.symbols().member(parameter.getName(), subscripts);
      return Symbols.isNumber(value)
          ? tape.datum(new Datum(parameter, position, name, Symbols.number(value), at))
          : Tape.ZERO;
    }

    private int compute(Expression written, long[] subscripts, long symbol) {
      if (Declarations.has(parameter, Trait.SYMBOLIC)) {
        return Tape.ZERO;
      }
      if (definitions.size() == depth) {
        Compiler compiler = compiler(parameter);
        Loop domain = compiler.loop(parameter.getDomain());
        definitions.add(new Definition(domain, compile(compiler, written)));
      }
      Definition definition = definitions.get(depth++);
      int node;
      try {
        node =
            withChoices(
                () -> {
                  definition.domain.bind(subscripts);
                  return definition.value.getAsInt();
                });
      } finally {
        depth--;
      }
      double value = Symbols.number(symbol);
      if (!agree(tape.value(node), value, Math.abs(value))) {
        node = tape.apply(TapeStep.SOMEHOW_FROM, tape.constant(value), node);
      }
      computed.add(subscripts);
      computedNodes.add(node);
      return node;
    }
  }
}
