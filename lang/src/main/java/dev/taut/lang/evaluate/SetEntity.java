package dev.taut.lang.evaluate;

import dev.taut.lang.data.GivenSet;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A set, or an array of sets. */
public final class SetEntity extends Entity<SetEntity.Body> {
  private final SetDeclaration set;
  private final List<TupleSet> members = new ArrayList<>();

  record Body(@Nullable SetCode value, Map<Expression, SetCode> supersets) {}

  SetEntity(Run run, SetDeclaration set) {
    super(run, set);
    this.set = set;
  }

  public TupleSet tuples(int slot) {
    return members.get(slot);
  }

  @Override
  Body compile(Compiler compiler) {
    Map<Expression, SetCode> supersets = new LinkedHashMap<>();
    for (Attribute attribute : set.getAttributes()) {
      if (attribute.getKind() == Trait.WITHIN) {
        supersets.put(attribute.getValue(), compiler.set(attribute.getValue()));
      }
    }
    Expression value = Declarations.value(set, Trait.DEFINITION, Trait.DEFAULT);
    return new Body(value == null ? null : compiler.set(value), supersets);
  }

  @Override
  void load() {
    List<Finding> faults = new ArrayList<>();
    List<GivenSet> accepted = new ArrayList<>();
    for (GivenSet given : run.data.take(set)) {
      long key = keyOfGiven(given.subscripts());
      if (key >= 0) {
        add(key);
        members.add(given.tuples());
        accepted.add(given);
      } else if (faults.size() < Limits.ERRORS) {
        faults.add(Finding.of(Code.DATA_ERROR, given.place(), whyOutside(given.subscripts())));
      }
    }
    for (int slot = 0; slot < accepted.size() && faults.size() < Limits.ERRORS; slot++) {
      GivenSet given = accepted.get(slot);
      long key = keys.key(slot);
      withMember(key, set, body -> fault(body, key, given.tuples()))
          .ifPresent(fault -> faults.add(Finding.of(Code.DATA_ERROR, given.place(), fault)));
    }
    if (!faults.isEmpty()) {
      throw new ModelError(faults);
    }
  }

  @Override
  int create(long key, EObject reference) {
    TupleSet tuples =
        withMember(
            key,
            reference,
            body -> {
              if (body.value() == null) {
                throw missing(key, reference);
              }
              TupleSet computed = body.value().tuples().get();
              fault(body, key, computed)
                  .ifPresent(
                      fault -> {
                        throw new ModelError(Code.EVALUATION_ERROR, Places.ofName(set), fault)
                            .rootedIn(set);
                      });
              return computed.size() == 0 ? new TupleTable(run.types.dimension(set)) : computed;
            });
    members.add(tuples);
    return add(key);
  }

  private Optional<String> fault(Body body, long key, TupleSet tuples) {
    for (Map.Entry<Expression, SetCode> superset : body.supersets().entrySet()) {
      for (int position = 0; position < tuples.size(); position++) {
        run.guard.step();
        long[] tuple = tuples.tuple(position);
        if (!superset.getValue().contains().test(tuple)) {
          return Optional.of(
              "`"
                  + run.symbols.member(set.getName(), space().subscripts(key))
                  + "` has `"
                  + run.symbols.tuple(tuple)
                  + "`, which is not in "
                  + Places.excerpt(superset.getKey()));
        }
      }
    }
    return Optional.empty();
  }
}
