package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A compiled indexing expression, used as a cursor: {@code for (loop.start(); loop.next(); )}.
 *
 * <p>Each part of the condition is tested in the outermost level that decides it. There it may fail
 * where the model as written would never have reached it, so a part that fails is put back.
 */
public final class Loop {
  private final Run run;
  private final @Nullable Braces written;
  private final Level[] levels;
  private final Condition[] conditions;
  private final Index[] indices;
  private boolean isSizeChecked;
  private int depth;

  /** One operand of the condition's {@code and}, and the level that tests it. */
  static final class Condition {
    private final BooleanSupplier test;
    private int level;

    Condition(BooleanSupplier test, int level) {
      this.test = test;
      this.level = level;
    }
  }

  Loop(Run run, @Nullable Braces written, List<Level> levels, List<Condition> conditions) {
    this.run = run;
    this.written = written;
    this.levels = levels.toArray(new Level[0]);
    this.conditions = conditions.toArray(new Condition[0]);
    List<Index> all = new ArrayList<>();
    levels.forEach(level -> Collections.addAll(all, level.indices));
    this.indices = all.toArray(new Index[0]);
  }

  public void start() {
    depth = 0;
    if (levels.length > 0) {
      levels[0].open();
      if (!isSizeChecked) {
        requireAtMost(Limits.ITERATIONS, true);
        isSizeChecked = true;
      }
    }
  }

  /** Like {@link #start}, for a loop that stores something for each tuple. */
  public void startStoring() {
    if (conditions.length == 0) {
      requireAtMost(Limits.MEMBERS, false);
    }
    start();
  }

  public boolean next() {
    int last = levels.length - 1;
    if (last < 0) {
      return depth++ == 0;
    }
    int at = depth;
    while (at >= 0) {
      run.guard.step();
      if (!levels[at].advance()) {
        at--;
      } else if (at == last) {
        if (holds(last)) {
          depth = at;
          return true;
        }
      } else if (mayHold(at, last)) {
        levels[++at].open();
      }
    }
    return false;
  }

  private boolean holds(int level) {
    for (Condition condition : conditions) {
      if (condition.level == level && !condition.test.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean mayHold(int level, int last) {
    for (Condition condition : conditions) {
      try {
        if (condition.level == level && !condition.test.getAsBoolean()) {
          return false;
        }
      } catch (ModelError tooEarly) {
        condition.level = last;
      }
    }
    return true;
  }

  /** Refuses at once where constant sets alone make too many tuples. */
  private void requireAtMost(int limit, boolean mayBeFiltered) {
    double count = 1;
    for (int at = 0; at < levels.length && count > 0; at++) {
      if (!levels[at].isConstant || (mayBeFiltered && at > 0 && isTestedIn(at - 1))) {
        return;
      }
      count *= levels[at].code.tuples().get().size();
    }
    if (count > limit && written != null) {
      throw Guard.tooMany(count, limit, written, "tuples");
    }
  }

  private boolean isTestedIn(int level) {
    return Arrays.stream(conditions).anyMatch(condition -> condition.level == level);
  }

  /** Gives the indices these values, and tells whether the domain has that tuple. */
  public boolean bind(long[] tuple) {
    if (firstMiss(tuple) != null) {
      return false;
    }
    for (Condition condition : conditions) {
      if (!condition.test.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Level firstMiss(long[] tuple) {
    int offset = 0;
    for (Level level : levels) {
      if (!level.bind(tuple, offset)) {
        return level;
      }
      offset += level.indices.length;
    }
    return null;
  }

  /** Why the domain lacks a tuple. */
  String whyNot(long[] tuple) {
    Level miss = firstMiss(tuple);
    if (miss == null) {
      return "it fails " + Places.excerpt(Objects.requireNonNull(written).getCondition());
    }
    String sought = run.symbols.tuple(miss.sought());
    List<String> members = new ArrayList<>();
    if (miss.written instanceof Reference) {
      TupleSet set = miss.code.tuples().get();
      for (int position = 0; position < Math.min(set.size(), 10_000); position++) {
        members.add(run.symbols.tuple(set.tuple(position)));
      }
    }
    String hint =
        members.contains("'" + sought + "'")
            ? "; it has the string '" + sought + "', which is not the number"
            : sought.startsWith("(") || Symbols.isNumber(miss.sought()[0])
                ? ""
                : Spelling.suggestion(sought, members);
    return "`" + sought + "` is not in " + Places.excerpt(miss.written) + hint;
  }

  /** The present values of the indices. */
  public long[] tuple() {
    long[] tuple = new long[indices.length];
    copyTuple(tuple);
    return tuple;
  }

  void copyTuple(long[] target) {
    for (int k = 0; k < indices.length; k++) {
      target[k] = indices[k].value;
    }
  }

  /** The named indices with their present values, as in {@code i = 1, j = a}. */
  public String describe() {
    return Arrays.stream(indices)
        .filter(index -> !index.name.isEmpty() && index.source != null)
        .map(index -> index.name + " = " + run.symbols.quoted(index.value))
        .collect(Collectors.joining(", "));
  }

  Level[] levels() {
    return levels;
  }

  Index[] indices() {
    return indices;
  }

  boolean hasCondition() {
    return conditions.length > 0;
  }
}
