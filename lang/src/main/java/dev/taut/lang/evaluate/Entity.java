package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.KeyList;
import dev.taut.runtime.problem.NameBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The members of one declaration that exist so far. Each has a slot, counted in the order in which
 * they came to be.
 *
 * @param <B> the compiled attributes of the declaration
 */
public abstract class Entity<B> {
  final Run run;
  final Declaration declaration;

  /** Compiled code keeps its state in itself, so each level of a recursion has its own copy. */
  private final List<Frame<B>> frames = new ArrayList<>();

  private final Set<Long> waiting = new HashSet<>();
  private int depth;
  private @Nullable MemberSpace space;
  private @Nullable ModelError failure;
  private @Nullable MemberNames sharedNames;
  KeyList keys = new KeyList(0);

  record Frame<B>(Loop domain, B body) {}

  Entity(Run run, Declaration declaration) {
    this.run = run;
    this.declaration = declaration;
  }

  /** Compiles the attributes, with the domain's indices in scope. */
  abstract B compile(Compiler compiler);

  /** Takes in the data, on first use. */
  void load() {}

  public final Declaration declaration() {
    return declaration;
  }

  public final int size() {
    return keys.size();
  }

  /** Whether anything has used the declaration. */
  public final boolean isUsed() {
    return space != null;
  }

  public final long[] subscripts(int slot) {
    return space().subscripts(keys.key(slot));
  }

  /** The name of a member, as {@code display} shows it. */
  public final String name(int slot) {
    return run.symbols.member(declaration.getName(), subscripts(slot));
  }

  /** Makes the names of the members, for one thread at a time. */
  public final MemberNames names() {
    return new MemberNames(declaration.getName(), space(), keys, run.symbols);
  }

  /** Appends the name that a member has in the matrix. Any thread may ask. */
  final synchronized void appendName(int slot, NameBuffer buffer) {
    if (sharedNames == null) {
      sharedNames = names();
    }
    sharedNames.appendTo(slot, buffer);
  }

  /** Whether the model computes the members, so that all of them can be made. */
  boolean isComputed() {
    return Declarations.definition(declaration) != null;
  }

  /** Brings in the data, and makes all the members that the model computes. */
  public final void complete() {
    MemberSpace members = space();
    if (isComputed()) {
      Loop domain = new Compiler(run, declaration).loop(declaration.getDomain());
      for (domain.startStoring(); domain.next(); ) {
        slot(members.key(domain.tuple()), declaration);
      }
    }
  }

  /** Throws unless the domain has the subscripts. It makes no member. */
  public final void requireMember(long[] subscripts) {
    if (!frame().domain().bind(subscripts)) {
      throw outside(subscripts, declaration);
    }
  }

  /** The slot of a member, which is made if need be. */
  final int slot(long key, EObject reference) {
    int slot = keys.find(key);
    return slot >= 0 ? slot : create(key, reference);
  }

  /** Makes a member that does not exist yet, and gives its slot. */
  int create(long key, EObject reference) {
    throw outside(space().subscripts(key), reference);
  }

  final int add(long key) {
    Guard.requireFits(keys.size() + 1.0, declaration, "members");
    run.guard.store(1);
    return keys.add(key);
  }

  final MemberSpace space() {
    if (failure != null) {
      throw failure;
    }
    MemberSpace members = space;
    if (members == null) {
      try {
        members = new MemberSpace(frame().domain());
        space = members;
        keys = new KeyList(members.limit());
        load();
      } catch (ModelError error) {
        failure = error;
        throw error;
      }
    }
    return members;
  }

  /** The compiled declaration that no computation is using. */
  final Frame<B> frame() {
    if (frames.size() == depth) {
      Compiler compiler = new Compiler(run, declaration);
      Loop domain = compiler.loop(declaration.getDomain());
      frames.add(new Frame<>(domain, compile(compiler)));
    }
    return frames.get(depth);
  }

  /** Works on one member, with the indices of the declaration set to its subscripts. */
  final <T> T withMember(long key, EObject reference, Function<B, T> work) {
    long[] subscripts = space().subscripts(key);
    Frame<B> frame = frame();
    if (!frame.domain().bind(subscripts)) {
      throw outside(subscripts, reference);
    }
    if (run.depth >= Limits.RECURSION) {
      throw new ModelError(
          Code.LIMIT_EXCEEDED,
          Places.of(reference),
          "this recursion is deeper than the limit of "
              + Limits.format(Limits.RECURSION)
              + " members");
    }
    // The outermost member is left out for speed; a cycle through it is caught one round later.
    boolean isNested = depth > 0;
    if (isNested && !waiting.add(key)) {
      throw Run.error(
              reference,
              "`"
                  + run.symbols.member(declaration.getName(), subscripts)
                  + "` is defined by itself")
          .rootedIn(declaration);
    }
    depth++;
    run.depth++;
    try {
      return work.apply(frame.body());
    } catch (ModelError error) {
      boolean isElsewhere = !error.root().equals(declaration);
      throw isElsewhere
          ? error.within("`" + run.symbols.member(declaration.getName(), subscripts) + "`")
          : error;
    } finally {
      depth--;
      run.depth--;
      if (isNested) {
        waiting.remove(key);
      }
    }
  }

  final ModelError outside(long[] subscripts, EObject reference) {
    return Run.error(reference, whyOutside(subscripts));
  }

  final String whyOutside(long[] subscripts) {
    return "`"
        + run.symbols.member(declaration.getName(), subscripts)
        + "` is outside its domain: "
        + frame().domain().whyNot(subscripts);
  }

  /** Whether each key of the space is a member, so that the domain need not be asked. */
  final boolean isFullGrid() {
    return space().isGrid() && !frame().domain().hasCondition();
  }

  /** Whether a reference to any member of the grid changes nothing, and cannot fail. */
  boolean isSettled() {
    return space != null && failure == null && space.isGrid() && keys.size() == space.limit();
  }

  /** The key of subscripts that data gives, or -1 if the domain lacks them. */
  final long keyOfGiven(long[] subscripts) {
    long key = space().key(subscripts);
    return key >= 0 && (isFullGrid() || frame().domain().bind(subscripts)) ? key : -1;
  }

  final ModelError missing(long key, EObject reference) {
    String name = run.symbols.member(declaration.getName(), space().subscripts(key));
    return new ModelError(
            Code.MISSING_DATA,
            Places.of(reference),
            "the data gives no "
                + (declaration instanceof SetDeclaration ? "members" : "value")
                + " for `"
                + name
                + "`")
        .rootedIn(declaration);
  }
}
