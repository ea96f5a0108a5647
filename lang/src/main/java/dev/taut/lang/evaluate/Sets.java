package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Cross;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetOperation;
import dev.taut.lang.taut.SetOperator;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.RangeSet;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles set expressions. A set that is built is kept until an index that it reads moves. */
final class Sets {
  private Sets() {}

  static SetCode compile(Compiler compiler, Expression expression) {
    if (expression instanceof Reference reference) {
      SetEntity set = (SetEntity) compiler.run.entity(reference.getTarget());
      Locator locator = compiler.locator(reference);
      return SetCode.of(() -> set.tuples(set.slot(locator.key(), reference)));
    } else if (expression instanceof Conditional conditional) {
      BooleanSupplier test = compiler.condition(conditional.getCondition());
      SetCode then = compiler.set(conditional.getThen());
      SetCode otherwise = compiler.set(conditional.getElse());
      Supplier<SetCode> chosen = () -> test.getAsBoolean() ? then : otherwise;
      return new SetCode(
          () -> chosen.get().tuples().get(), tuple -> chosen.get().contains().test(tuple));
    }
    if (expression instanceof Braces braces
        && braces.getCondition() == null
        && braces.getEntries().size() == 1
        && compiler.is(braces.getEntries().get(0), Type.Kind.SET)) {
      return compiler.set(braces.getEntries().get(0)); // The common {1..n} needs no copy.
    }
    Compiler.Traced<Built> traced = compiler.trace(() -> built(compiler, expression));
    Supplier<TupleSet> own =
        Memo.ofSet(new Compiler.Traced<>(traced.code().tuples(), traced.uses()));
    Supplier<TupleSet> tuples =
        traced.uses().isConstant()
            ? compiler.run.constantSets.computeIfAbsent(expression, unused -> own)
            : own;
    Predicate<long[]> contains = traced.code().contains();
    return contains == null ? SetCode.of(tuples) : new SetCode(tuples, contains);
  }

  /** The code that builds a set, and the test for membership if it can do without. */
  private record Built(Supplier<TupleSet> tuples, @Nullable Predicate<long[]> contains) {}

  private static Built built(Compiler compiler, Expression expression) {
    int dimension = Math.max(compiler.run.types.of(expression).dimension(), 1);
    if (expression instanceof Range range) {
      return range(compiler, range);
    } else if (expression instanceof Cross cross) {
      return cross(
          compiler, cross, cross.getOperands().stream().map(compiler::set).toList(), dimension);
    } else if (expression instanceof SetOperation chain) {
      List<SetCode> operands = chain.getOperands().stream().map(compiler::set).toList();
      return combination(compiler.run, chain, operands, dimension);
    } else if (expression instanceof Iterated iterated) {
      Loop loop = compiler.loop(iterated.getDomain());
      Supplier<long[]> tuple = compiler.tuple(iterated.getBody());
      return new Built(
          () -> {
            loop.start();
            return collect(compiler.run, loop, tuple, dimension, iterated);
          },
          null);
    }
    Braces braces = (Braces) expression;
    if (compiler.run.types.setEntries(braces) == 0 && braces.getCondition() == null) {
      return new Built(literal(compiler, braces.getEntries(), dimension), null);
    }
    Loop loop = compiler.loop(braces);
    return new Built(
        () -> {
          loop.startStoring();
          return collect(compiler.run, loop, loop::tuple, dimension, braces);
        },
        loop.hasCondition() ? null : loop::bind);
  }

  private static TupleSet collect(
      Run run, Loop started, Supplier<long[]> tuple, int dimension, Expression written) {
    TupleTable set = new TupleTable(dimension);
    while (started.next()) {
      add(run, set, tuple.get(), written);
    }
    return set;
  }

  private static void add(Run run, TupleTable set, long[] tuple, Expression written) {
    if (set.add(tuple)) {
      run.guard.store(1);
      Guard.requireFits(set.size(), written, "members");
    }
  }

  static Supplier<TupleSet> literal(Compiler compiler, List<Expression> written, int dimension) {
    List<Supplier<long[]>> members = written.stream().map(compiler::tuple).toList();
    return () -> {
      TupleTable set = new TupleTable(dimension);
      for (Supplier<long[]> member : members) {
        long[] tuple = member.get();
        if (!set.add(tuple)) {
          throw Run.error(
              written.get(set.size()),
              "`" + compiler.run.symbols.tuple(tuple) + "` is in this set twice");
        }
      }
      return set;
    };
  }

  private static Built range(Compiler compiler, Range range) {
    DoubleSupplier from = compiler.number(range.getFrom());
    DoubleSupplier to = compiler.number(range.getTo());
    DoubleSupplier given = range.getStep() == null ? () -> 1 : compiler.number(range.getStep());
    DoubleSupplier step =
        () -> {
          double size = given.getAsDouble();
          if (size == 0 || Double.isInfinite(size)) {
            throw Run.error(range, "the step of a range cannot be " + Operations.show(size));
          }
          return size;
        };
    return new Built(
        () -> {
          double first = from.getAsDouble();
          double last = to.getAsDouble();
          double stride = step.getAsDouble();
          double count = RangeSet.count(first, last, stride);
          if (!(count <= Limits.ITERATIONS)) {
            throw Guard.tooMany(count, Limits.ITERATIONS, range, "members");
          }
          return new RangeSet(first, stride, (int) count);
        },
        tuple -> {
          double first = from.getAsDouble();
          double last = to.getAsDouble();
          double stride = step.getAsDouble();
          double position = RangeSet.position(first, stride, tuple[0]);
          return position >= 0 && position < RangeSet.count(first, last, stride);
        });
  }

  private static Built cross(
      Compiler compiler, Cross chain, List<SetCode> operands, int dimension) {
    long[][] parts =
        chain.getOperands().stream()
            .map(operand -> new long[Math.max(compiler.run.types.of(operand).dimension(), 1)])
            .toArray(long[][]::new);
    return new Built(
        () -> {
          List<TupleSet> factors =
              operands.stream().map(operand -> operand.tuples().get()).toList();
          double count = factors.stream().mapToDouble(TupleSet::size).reduce(1, (a, b) -> a * b);
          Guard.requireFits(count, chain, "members");
          TupleTable set = new TupleTable(dimension);
          long[] tuple = new long[dimension];
          for (int number = 0; number < count; number++) {
            int rest = number;
            int offset = dimension;
            for (int k = factors.size() - 1; k >= 0; k--) {
              offset -= parts[k].length;
              factors.get(k).copy(rest % factors.get(k).size(), tuple, offset);
              rest /= factors.get(k).size();
            }
            add(compiler.run, set, tuple, chain);
          }
          return set;
        },
        tuple -> {
          int offset = 0;
          for (int k = 0; k < parts.length; k++) {
            System.arraycopy(tuple, offset, parts[k], 0, parts[k].length);
            offset += parts[k].length;
            if (!operands.get(k).contains().test(parts[k])) {
              return false;
            }
          }
          return true;
        });
  }

  /** Union, intersection and the differences. The tuples keep the order of the operands. */
  private static Built combination(
      Run run, SetOperation chain, List<SetCode> operands, int dimension) {
    List<SetOperator> operators = chain.getOperators();
    return new Built(
        () -> {
          TupleSet result = operands.get(0).tuples().get();
          for (int k = 1; k < operands.size(); k++) {
            SetOperator operator = operators.get(k - 1);
            SetCode right = operands.get(k);
            TupleSet left = result;
            boolean growsInPlace = k > 1 && operator == SetOperator.UNION;
            TupleTable set = growsInPlace ? (TupleTable) left : new TupleTable(dimension);
            if (!growsInPlace) {
              addIf(
                  run,
                  left,
                  tuple ->
                      operator == SetOperator.UNION
                          || right.contains().test(tuple) == (operator == SetOperator.INTER),
                  set,
                  chain);
            }
            if (operator == SetOperator.UNION || operator == SetOperator.SYMDIFF) {
              addIf(
                  run,
                  right.tuples().get(),
                  tuple -> left.size() == 0 || left.find(tuple) < 0,
                  set,
                  chain);
            }
            result = set;
          }
          return result;
        },
        tuple -> {
          boolean isIn = operands.get(0).contains().test(tuple);
          for (int k = 1; k < operands.size(); k++) {
            Predicate<long[]> right = operands.get(k).contains();
            isIn =
                switch (operators.get(k - 1)) {
                  case UNION -> isIn || right.test(tuple);
                  case INTER -> isIn && right.test(tuple);
                  case DIFF -> isIn && !right.test(tuple);
                  case SYMDIFF -> isIn != right.test(tuple);
                };
          }
          return isIn;
        });
  }

  private static void addIf(
      Run run, TupleSet source, Predicate<long[]> wanted, TupleTable target, Expression written) {
    Guard.requireFits(source.size(), written, "members");
    for (int position = 0; position < source.size(); position++) {
      run.guard.step();
      long[] tuple = source.tuple(position);
      if (wanted.test(tuple)) {
        add(run, target, tuple, written);
      }
    }
  }
}
