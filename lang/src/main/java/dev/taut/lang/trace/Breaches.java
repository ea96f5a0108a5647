package dev.taut.lang.trace;

import dev.taut.lang.evaluate.Breach;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Check;
import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.For;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.eclipse.emf.ecore.EObject;

/** Puts a failed {@code check}, or a value outside its declared range, on a tape. */
public final class Breaches {
  private static final List<Trait> COMPARISONS =
      List.of(Trait.BELOW, Trait.AT_MOST, Trait.EQUAL, Trait.AT_LEAST, Trait.ABOVE, Trait.UNEQUAL);

  /** One side of a comparison: its text in the model, and its value. */
  public record Side(String text, double value, boolean isLiteral) {
    Side(Expression written, double value) {
      this(
          Places.excerpt(written),
          value,
          (written instanceof Signed signed ? signed.getOperand() : written)
              instanceof NumberLiteral);
    }
  }

  /** The sides are empty where the condition is no comparison of numbers. */
  record Taped(Comparison comparison, List<Side> sides) {}

  private final Tape tape = new Tape();
  private final Run run;
  private final TapedNumbers numbers;

  Breaches(Run run) {
    this.run = run;
    this.numbers = new TapedNumbers(run, tape, true);
  }

  Optional<Taped> of(Breach breach) {
    return breach instanceof Breach.OutOfRange range
        ? Optional.of(ofRange(range))
        : of(((Breach.FailedCheck) breach).check());
  }

  /** Runs the check again, as far as the first case that fails. */
  private Optional<Taped> of(Check check) {
    List<For> around = new ArrayList<>();
    for (EObject part = check.eContainer(); part instanceof For loop; part = part.eContainer()) {
      around.add(0, loop);
    }
    // The search has a compiler that notes nothing, so that only the failing case is on the tape.
    Compiler plain = new Compiler(run, check);
    List<Loop> loops = new ArrayList<>();
    around.forEach(loop -> loops.add(plain.loop(loop.getDomain())));
    loops.add(plain.loop(check.getDomain()));
    if (!findsFailure(loops, 0, plain.condition(check.getCondition()))) {
      return Optional.empty();
    }
    return Optional.of(of(plain, check.getCondition()));
  }

  private Taped ofRange(Breach.OutOfRange fault) {
    Compiler compiler = numbers.compiler(fault.parameter());
    compiler.loop(fault.parameter().getDomain()).bind(fault.subscripts());
    int value = numbers.member(fault.parameter(), fault.subscripts(), fault.value());
    Trait kind = fault.demand().getKind();
    if (!COMPARISONS.contains(kind) || Declarations.has(fault.parameter(), Trait.SYMBOLIC)) {
      return unmeasured(value);
    }
    Expression written = fault.demand().getValue();
    int limit = numbers.withChoices(numbers.compile(compiler, written));
    return new Taped(
        new Comparison(tape, value, Relator.valueOf(kind.name()), limit),
        List.of(new Side(written, tape.value(limit))));
  }

  /** Leaves the loops at the case that fails. */
  private static boolean findsFailure(List<Loop> loops, int depth, BooleanSupplier holds) {
    if (depth == loops.size()) {
      return !holds.getAsBoolean();
    }
    for (loops.get(depth).start(); loops.get(depth).next(); ) {
      if (findsFailure(loops, depth + 1, holds)) {
        return true;
      }
    }
    return false;
  }

  private Taped of(Compiler plain, Expression written) {
    Expression condition = Compiler.unwrap(written);
    if (condition instanceof Conjunction all) {
      for (Expression operand : all.getOperands()) {
        if (!plain.condition(operand).getAsBoolean()) {
          return of(plain, operand);
        }
      }
    } else if (condition instanceof Iterated all && all.getOperator() == Iteration.FORALL) {
      List<Loop> loop = List.of(plain.loop(all.getDomain()));
      if (findsFailure(loop, 0, plain.condition(all.getBody()))) {
        return of(plain, all.getBody());
      }
    }
    Compiler noting = numbers.noting(plain);
    if (condition instanceof Relation relation
        && isNumber(relation.getLeft())
        && isNumber(relation.getRight())) {
      int left = numbers.withChoices(numbers.compile(noting, relation.getLeft()));
      int right = numbers.withChoices(numbers.compile(noting, relation.getRight()));
      return new Taped(
          new Comparison(tape, left, relation.getOperator(), right),
          List.of(
              new Side(relation.getLeft(), tape.value(left)),
              new Side(relation.getRight(), tape.value(right))));
    }
    BooleanSupplier test = noting.condition(condition);
    IntSupplier truth = () -> test.getAsBoolean() ? Tape.ONE : Tape.ZERO;
    return unmeasured(numbers.withChoices(truth));
  }

  /** Only a trial can tell what would mend it. */
  private Taped unmeasured(int node) {
    int falsehood = tape.apply(TapeStep.CHOSEN_BY, Tape.ZERO, node);
    return new Taped(new Comparison(tape, falsehood, Relator.UNEQUAL, Tape.ZERO), List.of());
  }

  private boolean isNumber(Expression expression) {
    return run.types().of(expression).is(Type.Kind.NUMBER);
  }
}
