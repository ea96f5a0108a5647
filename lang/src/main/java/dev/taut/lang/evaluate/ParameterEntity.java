package dev.taut.lang.evaluate;

import dev.taut.lang.data.Change;
import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.data.Layout;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.KeyList;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A parameter. Its values are symbols, which for a numeric one are all numbers. */
public final class ParameterEntity extends Entity<ParameterEntity.Body> {
  private final ParameterDeclaration parameter;
  private long[] values = new long[2];
  private @Nullable Long givenDefault;
  private @Nullable Place namePlace;

  /** Whether every member that is not stored has {@link #sharedDefault}. */
  private boolean isDefaultShared;

  private long sharedDefault;

  /** What an attribute demands of each value. */
  record Demand(Attribute written, LongPredicate isMet) {}

  /** The compiled attributes, and whether they are the same for all members. */
  record Body(@Nullable LongSupplier value, List<Demand> demands, boolean isConstant) {}

  ParameterEntity(Run run, ParameterDeclaration parameter) {
    super(run, parameter);
    this.parameter = parameter;
  }

  public long value(int slot) {
    return values[slot];
  }

  public long value(long[] subscripts, Reference reference) {
    long key = space().key(subscripts);
    if (key < 0) {
      throw outside(subscripts, reference);
    }
    return value(key, reference);
  }

  long value(long key, Reference reference) {
    int slot = keys.find(key);
    if (slot < 0 && isDefaultShared) {
      return sharedDefault;
    }
    if (slot < 0) {
      slot = create(key, reference);
    }
    return values[slot];
  }

  @Override
  boolean isSettled() {
    return isDefaultShared || super.isSettled();
  }

  /** Whether all members that are not stored have one value, which passes the test. */
  boolean sharesDefault(LongPredicate test) {
    return isDefaultShared && test.test(sharedDefault);
  }

  @Override
  Body compile(Compiler compiler) {
    boolean isSymbolic = Declarations.has(parameter, Trait.SYMBOLIC);
    Function<Expression, LongSupplier> typed =
        expression ->
            isSymbolic
                ? compiler.symbol(expression)
                : Compiler.asSymbol(compiler.number(expression));
    Attribute source = source();
    Expression value = source == null ? null : source.getValue();
    List<Demand> demands = new ArrayList<>();
    Compiler.Traced<Optional<LongSupplier>> traced =
        compiler.trace(
            () -> {
              for (Attribute attribute : parameter.getAttributes()) {
                if (attribute.getKind() != Trait.SYMBOLIC && !attribute.equals(source)) {
                  demands.add(new Demand(attribute, demand(attribute, compiler, typed)));
                }
              }
              return Optional.ofNullable(value).map(written -> orChanged(written, typed));
            });
    return new Body(traced.code().orElse(null), demands, traced.uses().isConstant());
  }

  /**
   * In MathProg {@code =} only tests a value. Where there is none to test, it gives one, as in
   * AMPL.
   */
  private @Nullable Attribute source() {
    Attribute stated = Declarations.attribute(parameter, Trait.DEFINITION, Trait.DEFAULT);
    return stated != null || run.data.has(parameter)
        ? stated
        : Declarations.attribute(parameter, Trait.EQUAL);
  }

  @Override
  boolean isComputed() {
    Attribute source = source();
    return source != null && source.getKind() != Trait.DEFAULT;
  }

  private LongSupplier orChanged(Expression written, Function<Expression, LongSupplier> typed) {
    OptionalDouble changed = run.data.changedFormula(parameter);
    return changed.isPresent() ? Compiler.asSymbol(changed::getAsDouble) : typed.apply(written);
  }

  private LongPredicate demand(
      Attribute attribute, Compiler compiler, Function<Expression, LongSupplier> typed) {
    switch (attribute.getKind()) {
      case INTEGER -> {
        return value -> Symbols.number(value) == Math.rint(Symbols.number(value));
      }
      case BINARY -> {
        return value -> Symbols.number(value) == 0 || Symbols.number(value) == 1;
      }
      case IN -> {
        SetCode set = compiler.set(attribute.getValue());
        return value -> set.contains().test(new long[] {value});
      }
      default -> {
        LongSupplier bound = typed.apply(attribute.getValue());
        IntPredicate relation = Conditions.relation(Relator.valueOf(attribute.getKind().name()));
        return value -> relation.test(run.symbols.compare(value, bound.getAsLong()));
      }
    }
  }

  @Override
  void load() {
    GivenParameter given = run.data.take(parameter, this::valuesOf);
    if (given == null) {
      return;
    }
    givenDefault = given.fallback();
    List<Finding> faults = new ArrayList<>();
    TupleSet subscripts = given.subscripts();
    for (int position = 0;
        position < subscripts.size() && faults.size() < Limits.ERRORS;
        position++) {
      long key = keyOfGiven(subscripts.tuple(position));
      if (key >= 0) {
        store(key, given.value(position));
      } else {
        faults.add(
            Finding.of(
                Code.DATA_ERROR, given.place(position), whyOutside(subscripts.tuple(position))));
      }
    }
    // A demand may refer to other members, so all are stored before any is tested.
    boolean isToBeTested = faults.isEmpty() && !frame().body().demands().isEmpty();
    for (int slot = 0;
        isToBeTested && slot < subscripts.size() && faults.size() < Limits.ERRORS;
        slot++) {
      long key = keys.key(slot);
      long value = values[slot];
      Place place = given.place(slot);
      Optional<String> fault = withMember(key, parameter, body -> fault(body, key, value, place));
      if (fault.isPresent()) {
        faults.add(Finding.of(Code.DATA_ERROR, place, fault.get()));
      }
    }
    if (!faults.isEmpty()) {
      throw new ModelError(faults);
    }
  }

  private GivenParameter valuesOf(Change change, @Nullable GivenParameter below) {
    int count = run.types().subscripts(parameter);
    GivenParameter top =
        new GivenParameter(
            parameter, count, run.symbols, change.place(), Layout.ofText(change.place().file()));
    // A default may refer to other members, so the old values are in place meanwhile.
    givenDefault = below == null ? null : below.fallback();
    List<long[]> given = new ArrayList<>();
    for (int position = 0; below != null && position < below.subscripts().size(); position++) {
      long[] tuple = below.subscripts().tuple(position);
      long key = keyOfGiven(tuple);
      if (key >= 0) {
        store(key, below.value(position));
        given.add(tuple);
      }
    }
    long[] only = change.onlyMember(count, run.symbols).orElse(null);
    if (only != null && keyOfGiven(only) < 0) {
      throw change.error(whyOutside(only));
    }
    boolean isUsed = only == null ? changeAll(change, given, top) : changeMember(change, only, top);
    if (!isUsed) {
      throw change.error(
          only == null
              ? "no member of `"
                  + parameter.getName()
                  + "`"
                  + (change.replaces() ? "" : " with a value")
                  + " has these subscripts"
              : "`" + run.symbols.member(parameter.getName(), only) + "` has no value to change");
    }
    keys = new KeyList(space().limit());
    isDefaultShared = false;
    return top;
  }

  private boolean changeAll(Change change, List<long[]> given, GivenParameter top) {
    Predicate<long[]> matches = change.members(run.symbols);
    boolean isUsed = false;
    for (long[] tuple : given) {
      isUsed |= matches.test(tuple) && changeMember(change, tuple, top);
    }
    Loop domain = new Compiler(run, parameter).loop(parameter.getDomain());
    for (domain.start(); domain.next(); ) {
      long[] tuple = domain.tuple();
      if (matches.test(tuple) && !isAmongFirst(tuple, given.size())) {
        int before = top.subscripts().size();
        isUsed |= changeMember(change, tuple, top);
        if (top.subscripts().size() == before && frame().body().isConstant()) {
          break; // What leaves one member at a shared default leaves them all.
        }
      }
    }
    return isUsed;
  }

  private boolean isAmongFirst(long[] tuple, int slots) {
    int slot = keys.find(space().key(tuple));
    return slot >= 0 && slot < slots;
  }

  /** False if the change needs an old value, and there is none. */
  private boolean changeMember(Change change, long[] tuple, GivenParameter top) {
    long value = 0;
    if (!change.replaces()) {
      long key = space().key(tuple);
      int slot = keys.find(key);
      try {
        value =
            slot >= 0
                ? values[slot]
                : withMember(key, parameter, body -> stated(body, key, parameter));
      } catch (ModelError noValue) {
        return false; // It is an error only if the model uses the member, and is met again then.
      }
    }
    long changed = change.applyTo(value, run.symbols);
    if (change.replaces() || changed != value) {
      top.put(tuple, changed, change.place().line(), change.place().column());
    }
    return true;
  }

  @Override
  int create(long key, EObject reference) {
    long value = withMember(key, reference, body -> compute(body, key, reference));
    // `display` shows the members that were used, so then each must be stored.
    if (frame().body().isConstant() && isFullGrid() && !run.isDisplayedWhole(parameter)) {
      sharedDefault = value;
      isDefaultShared = true;
    }
    return store(key, value);
  }

  private long compute(Body body, long key, EObject reference) {
    long value = stated(body, key, reference);
    Optional<String> fault = fault(body, key, value, name());
    if (fault.isPresent()) {
      throw new ModelError(Code.EVALUATION_ERROR, name(), fault.get()).rootedIn(parameter);
    }
    return value;
  }

  private long stated(Body body, long key, EObject reference) {
    if (body.value() != null) {
      return body.value().getAsLong();
    } else if (givenDefault != null) {
      return givenDefault;
    }
    throw missing(key, reference);
  }

  private int store(long key, long value) {
    int slot = add(key);
    if (slot == values.length) {
      values = Arrays.copyOf(values, 2 * slot);
    }
    values[slot] = value;
    return slot;
  }

  private Place name() {
    namePlace = namePlace == null ? Places.ofName(parameter) : namePlace;
    return namePlace;
  }

  private Optional<String> fault(Body body, long key, long value, Place place) {
    for (Demand demand : body.demands()) {
      if (!demand.isMet().test(value)) {
        run.note(
            place,
            new Breach.OutOfRange(parameter, space().subscripts(key), value, demand.written()));
        return Optional.of(
            "`"
                + run.symbols.member(parameter.getName(), space().subscripts(key))
                + "` is "
                + run.symbols.quoted(value)
                + ", but must be "
                + Places.excerpt(demand.written()));
      }
    }
    return Optional.empty();
  }
}
