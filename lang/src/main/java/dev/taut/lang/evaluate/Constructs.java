package dev.taut.lang.evaluate;

import dev.taut.runtime.forms.Construct;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.problem.NameBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The constructs that the rows so far have made, over the ids of variables' members. */
public final class Constructs {
  private final List<Made> made = new ArrayList<>();
  private final Deque<Made> unclaimed = new ArrayDeque<>();
  private final IntStream.Builder termIds = IntStream.builder();
  private final Matrix matrix;

  /** A construct, with the text that it came from and the member that it is part of. */
  public static final class Made {
    private final Construct construct;
    private final EObject written;
    private @Nullable Entity<?> owner;
    private int slot;

    private Made(Construct construct, EObject written) {
      this.construct = construct;
      this.written = written;
    }

    public EObject written() {
      return written;
    }

    public Construct construct() {
      return construct;
    }

    public Formulation.Owned over(int[] columnOfId) {
      Entity<?> entity = Objects.requireNonNull(owner);
      return new Formulation.Owned(
          construct.over(columnOfId),
          () -> nameOf(entity),
          entity instanceof ConstraintEntity constraint ? constraint.row(slot) : -1);
    }

    private String nameOf(Entity<?> entity) {
      NameBuffer name = new NameBuffer();
      entity.appendName(slot, name);
      return name.toString();
    }
  }

  Constructs(Matrix matrix) {
    this.matrix = matrix;
  }

  public List<Made> all() {
    return Collections.unmodifiableList(made);
  }

  /** The ids that stand for terms, and for no variable. It can be asked once. */
  public int[] termIds() {
    return termIds.build().toArray();
  }

  void add(Construct construct, EObject written) {
    made.add(new Made(construct, written));
    unclaimed.push(made.get(made.size() - 1));
  }

  /** Makes a term, and pushes it like a variable. */
  void push(IntFunction<Construct> term, EObject written) {
    int id = matrix.newId();
    termIds.add(id);
    add(term.apply(id), written);
    matrix.terms.push(id);
  }

  /** Where a member starts, for {@link #claim}. */
  int mark() {
    return unclaimed.size();
  }

  /** Gives a member what was made since the mark. */
  void claim(int mark, Entity<?> owner, int slot) {
    while (unclaimed.size() > mark) {
      Made own = unclaimed.pop();
      own.owner = owner;
      own.slot = slot;
    }
  }

  /** Runs the code of a linear expression, and takes its terms off the stack. */
  LinearForm take(DoubleSupplier code, EObject written) {
    Terms terms = matrix.terms;
    int start = terms.size;
    double constant = code.getAsDouble();
    if (!terms.merge(start, matrix.ids()) || (terms.size > start && Double.isInfinite(constant))) {
      throw Run.error(written, "a number beside a variable is infinite");
    }
    LinearForm form =
        new LinearForm(
            Arrays.copyOfRange(terms.ids, start, terms.size),
            Arrays.copyOfRange(terms.coefficients, start, terms.size),
            constant);
    terms.size = start;
    return form;
  }
}
