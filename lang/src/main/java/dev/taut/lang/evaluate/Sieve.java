package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Lets a loop pass over the tuples at which a parameter has its default, where those tuples would
 * do nothing: the loop's condition fails there, or a factor of its body is zero. Each level that
 * gives a subscript then visits only the positions that lead to a stored value.
 */
final class Sieve {
  /** A level is sifted only if that spares it this many visits for each that it makes. */
  private static final int LEAST_GAIN = 3;

  /** What a mesh costs for each stored value. */
  private static final int VISITS_PER_VALUE = 16;

  /** A reference whose subscripts are all bare indices. */
  record Access(Entity<?> entity, Index[] indices) {}

  private final ParameterEntity parameter;
  private final Access access;
  private final LongPredicate isIdle;
  private final List<Access> skipped;
  private final Level[] levels;

  private Sieve(Access access, LongPredicate isIdle, List<Access> skipped, Level[] levels) {
    this.parameter = (ParameterEntity) access.entity();
    this.access = access;
    this.isIdle = isIdle;
    this.skipped = skipped;
    this.levels = levels;
  }

  /** Sifts by a part of the condition that compares a parameter with a number. */
  static void byCondition(Compiler compiler, Expression condition, Level[] levels) {
    Expression tested = condition;
    LongPredicate fails = value -> Symbols.number(value) == 0;
    if (condition instanceof Relation relation && !relation.isNegated()) {
      double limit = literal(relation.getRight());
      if (Double.isNaN(limit)
          || Set.of(Relator.IN, Relator.WITHIN).contains(relation.getOperator())) {
        return;
      }
      IntPredicate holds = Conditions.relation(relation.getOperator());
      tested = relation.getLeft();
      fails = value -> !holds.test(Double.compare(Symbols.number(value), limit + 0.0));
    }
    Access access = compiler.access(tested);
    if (access != null && compiler.is(tested, Type.Kind.NUMBER)) {
      offer(access, fails, List.of(access), levels);
    }
  }

  /** Sifts the loop of a sum by the factors of its body, if that is a product of references. */
  static void byFactors(Compiler compiler, Expression body, Loop loop) {
    if (Compiler.unwrap(body) instanceof Arithmetic product
        && !loop.hasCondition()
        && product.getOperators().stream().allMatch(Operator.MULTIPLY::equals)) {
      List<Access> factors = new ArrayList<>();
      for (Expression operand : product.getOperands()) {
        Access factor = compiler.access(operand);
        if (factor != null && !compiler.is(operand, Type.Kind.SYMBOL)) {
          factors.add(factor);
        } else if (Double.isNaN(literal(operand))) {
          return;
        }
      }
      factors.forEach(
          factor -> offer(factor, value -> Symbols.number(value) == 0, factors, loop.levels()));
    }
  }

  private static double literal(Expression written) {
    Expression expression = Compiler.unwrap(written);
    if (expression instanceof Signed signed) {
      return (signed.isNegative() ? -1 : 1) * literal(signed.getOperand());
    }
    return expression instanceof NumberLiteral number
        ? Double.parseDouble(number.getText())
        : Double.NaN;
  }

  private static void offer(
      Access access, LongPredicate isIdle, List<Access> skipped, Level[] levels) {
    // Only over constant sets is it known beforehand that no skipped reference is out of range.
    if (access.entity() instanceof ParameterEntity
        && Arrays.stream(levels).allMatch(level -> level.isConstant && level.indices.length == 1)) {
      Sieve sieve = new Sieve(access, isIdle, skipped, levels);
      for (Level level : levels) {
        if (Arrays.asList(access.indices()).contains(level.indices[0])) {
          level.sieves.add(sieve);
        }
      }
    }
  }

  /** Whether skipping would not show, and the visits so far outweigh the making of a mesh. */
  boolean isReady(long visits) {
    return visits >= (long) VISITS_PER_VALUE * parameter.size()
        && parameter.sharesDefault(isIdle)
        && skipped.stream().allMatch(this::isUnobservable);
  }

  /** Empty if it would not pay. */
  Optional<Mesh> mesh(Level level) {
    return Optional.of(new Mesh(level)).filter(mesh -> mesh.share() * LEAST_GAIN <= 1);
  }

  /** Whether the reference, at any tuple of the loop, makes no member and meets no error. */
  private boolean isUnobservable(Access other) {
    if (!other.entity().isSettled()
        || other.entity().space().axes().length != other.indices().length) {
      return false;
    }
    for (int k = 0; k < other.indices().length; k++) {
      TupleSet axis = other.entity().space().axes()[k];
      for (Level level : levels) {
        TupleSet set = level.indices[0] == other.indices()[k] ? level.code.tuples().get() : axis;
        if (set != axis
            && IntStream.range(0, set.size()).anyMatch(at -> axis.find(set.get(at, 0)) < 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** For one level: its positions that lead to a stored value, by the subscripts before it. */
  final class Mesh {
    final int[] positions;
    int from;
    int to;

    private final TupleSet[] axes = parameter.space().axes();
    private final int[] known;
    private final int size;
    private final long[] entries;

    /** The subscripts from outside the loop, each with the axis that must have its value. */
    private final List<Index> outer = new ArrayList<>();

    private final List<TupleSet> outerAxes = new ArrayList<>();

    private Mesh(Level level) {
      Index own = level.indices[0];
      Index[] indices = access.indices();
      TupleSet set = level.code.tuples().get();
      int ownAxis = Arrays.asList(indices).indexOf(own);
      known =
          IntStream.range(0, indices.length).filter(k -> indices[k].serial < own.serial).toArray();
      size = set.size();
      LongStream.Builder found = LongStream.builder();
      for (int slot = 0; slot < parameter.size(); slot++) {
        long[] tuple = parameter.subscripts(slot);
        int position = set.find(tuple[ownAxis]);
        if (position >= 0 && !isIdle.test(parameter.value(slot))) {
          long group = 0;
          for (int k : known) {
            group = group * axes[k].size() + axes[k].find(tuple[k]);
          }
          found.add(group * size + position);
        }
      }
      entries = found.build().sorted().distinct().toArray();
      positions = Arrays.stream(entries).mapToInt(entry -> (int) (entry % size)).toArray();
      for (Access other : skipped) {
        for (int k = 0; k < other.indices().length; k++) {
          if (other.indices()[k].serial < levels[0].indices[0].serial) {
            outer.add(other.indices()[k]);
            outerAxes.add(other.entity().space().axes()[k]);
          }
        }
      }
    }

    /** The share of the level's visits that remain. */
    double share() {
      double all = size;
      for (int k : known) {
        all *= axes[k].size();
      }
      return entries.length / all;
    }

    /** Sets {@link #from} and {@link #to}, unless an outer index is out of some range. */
    boolean select() {
      for (int k = 0; k < outer.size(); k++) {
        if (outer.get(k).positionIn(outerAxes.get(k)) < 0) {
          return false;
        }
      }
      long group = 0;
      for (int k : known) {
        group = group * axes[k].size() + access.indices()[k].positionIn(axes[k]);
      }
      int first = Arrays.binarySearch(entries, group * size);
      from = first < 0 ? -first - 1 : first;
      to = from;
      while (to < entries.length && entries[to] < (group + 1) * size) {
        to++;
      }
      return true;
    }
  }
}
