package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;

/** A constraint or an objective: one linear form for each tuple of its domain. */
public abstract class RowEntity<B> extends Entity<B> implements Suffixed {
  RowEntity(Run run, Declaration declaration) {
    super(run, declaration);
  }

  /** Builds the linear form for the present values of the indices. */
  abstract void build(B body);

  /** Builds all members. */
  public final void generate() {
    Frame<B> frame = frame();
    Loop domain = frame.domain();
    domain.startStoring();
    boolean hasMember = domain.next();
    if (!hasMember) {
      return;
    }
    MemberSpace space = space();
    for (; hasMember; hasMember = domain.next()) {
      int before = run.matrix.terms.size;
      int mark = run.constructs.mark();
      try {
        build(frame.body());
      } catch (ModelError error) {
        run.matrix.terms.size = before;
        throw declaration.getDomain() == null
            ? error
            : error.within("`" + run.symbols.member(declaration.getName(), domain.tuple()) + "`");
      }
      run.constructs.claim(mark, this, add(space.keyAt(domain)));
      run.guard.store(run.matrix.terms.size - before);
    }
  }

  /** Adds up the terms of each variable from a position on, and refuses what is not finite. */
  final void merge(int from) {
    if (!run.matrix.terms.merge(from, run.matrix.ids())) {
      throw new ModelError(
          Code.EVALUATION_ERROR, Places.ofName(declaration), "a coefficient is infinite");
    }
  }
}
