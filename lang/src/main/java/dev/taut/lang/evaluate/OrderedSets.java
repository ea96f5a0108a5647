package dev.taut.lang.evaluate;

import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Builtin;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.TupleSet;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Compiles AMPL's functions on the order of a set's members. */
final class OrderedSets {
  private OrderedSets() {}

  static DoubleSupplier ord(Compiler compiler, Call call) {
    Expression set = Declarations.orderedSet(call);
    LongSupplier member = compiler.symbol(call.getArguments().get(0));
    Supplier<TupleSet> tuples = compiler.set(Objects.requireNonNull(set)).tuples();
    return () -> position(compiler.run, member.getAsLong(), tuples.get(), set, call) + 1;
  }

  static LongSupplier member(Compiler compiler, Call call) {
    Builtin function = Builtin.named(call.getFunction()).orElseThrow();
    Expression set = Objects.requireNonNull(Declarations.orderedSet(call));
    Supplier<TupleSet> tuples = compiler.set(set).tuples();
    ToDoubleFunction<TupleSet> place =
        switch (function) {
          case FIRST -> members -> 0;
          case LAST -> members -> members.size() - 1;
          case MEMBER -> {
            DoubleSupplier ordinal = compiler.number(call.getArguments().get(0));
            yield members -> ordinal.getAsDouble() - 1;
          }
          default -> neighbour(compiler, call, function, set);
        };
    return () -> {
      TupleSet members = tuples.get();
      double position = place.applyAsDouble(members);
      if (!(position >= 0 && position < members.size() && position == Math.rint(position))) {
        boolean couldWrap = function == Builtin.NEXT || function == Builtin.PREV;
        throw Run.error(
            call,
            Places.excerpt(call)
                + " asks for member "
                + Operations.show(position + 1)
                + " of "
                + Places.excerpt(set)
                + ", which has "
                + members.size()
                + (couldWrap
                    ? "; `" + call.getFunction() + "w` or a circular set wraps around"
                    : ""));
      }
      return members.tuple((int) position)[0];
    };
  }

  private static ToDoubleFunction<TupleSet> neighbour(
      Compiler compiler, Call call, Builtin function, Expression set) {
    List<Expression> arguments = call.getArguments();
    LongSupplier member = compiler.symbol(arguments.get(0));
    DoubleSupplier steps = arguments.size() == 3 ? compiler.number(arguments.get(2)) : () -> 1;
    int direction = function == Builtin.NEXT || function == Builtin.NEXTW ? 1 : -1;
    boolean wraps =
        function == Builtin.NEXTW
            || function == Builtin.PREVW
            || (Compiler.unwrap(set) instanceof Reference name
                && name.getTarget() instanceof SetDeclaration declared
                && Declarations.has(declared, Trait.CIRCULAR));
    return members -> {
      double position =
          position(compiler.run, member.getAsLong(), members, set, call)
              + direction * steps.getAsDouble();
      return wraps
          ? Operations.apply(Operator.REMAINDER, position, members.size(), call)
          : position;
    };
  }

  private static int position(Run run, long member, TupleSet members, Expression set, Call call) {
    int position = members.size() == 0 ? -1 : members.find(member);
    if (position < 0) {
      throw Run.error(
          call, "`" + run.symbols.quoted(member) + "` is not in " + Places.excerpt(set));
    }
    return position;
  }
}
