package dev.taut.lang.instantiate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.VariableEntity;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.SosMember;
import dev.taut.lang.taut.SosType;
import dev.taut.lang.value.NumberText;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the SOS sets of a model, over the ids of variables' members. */
final class SosSets {
  private final Run run;
  private final Families families;
  private final List<SosSet> sets = new ArrayList<>();

  private record Part(
      SosMember written,
      Loop domain,
      VariableEntity variable,
      IntSupplier slot,
      @Nullable DoubleSupplier weight) {}

  SosSets(Run run) {
    this.run = run;
    this.families = new Families(run.symbols());
  }

  Families families() {
    return families;
  }

  void generate(SosDeclaration declaration) {
    Compiler compiler = new Compiler(run, declaration);
    Loop domain = compiler.loop(declaration.getDomain());
    List<Part> parts = new ArrayList<>();
    for (SosMember member : declaration.getMembers()) {
      parts.add(
          new Part(
              member,
              compiler.loop(member.getDomain()),
              (VariableEntity) run.entity(member.getVariable().getTarget()),
              compiler.slot(member.getVariable()),
              member.getWeight() == null ? null : compiler.number(member.getWeight())));
    }
    List<long[]> subscripts = new ArrayList<>();
    for (domain.startStoring(); domain.next(); ) {
      long[] tuple = domain.tuple();
      String name = run.symbols().member(declaration.getName(), tuple);
      try {
        sets.add(set(name, declaration.getType() == SosType.SOS1 ? 1 : 2, parts));
      } catch (ModelError error) {
        throw tuple.length == 0 ? error : error.within("`" + name + "`");
      }
      subscripts.add(tuple);
    }
    families.add(declaration, subscripts.size(), subscripts::get);
  }

  private SosSet set(String name, int type, List<Part> parts) {
    Map<Integer, Double> weights = new LinkedHashMap<>();
    Map<Double, Supplier<String>> holders = new HashMap<>();
    for (Part part : parts) {
      for (part.domain().startStoring(); part.domain().next(); ) {
        int slot = part.slot().getAsInt();
        double weight =
            part.weight() == null ? weights.size() + 1 : part.weight().getAsDouble() + 0.0;
        Supplier<String> member = () -> "`" + part.variable().name(slot) + "`";
        Supplier<String> holder = holders.put(weight, member);
        String fault = null;
        if (weights.put(part.variable().id(slot), weight) != null) {
          fault = member.get() + " is in the set twice";
        } else if (holder != null) {
          fault =
              holder.get()
                  + " and "
                  + member.get()
                  + " have the same weight, "
                  + NumberText.format(weight)
                  + "; weights must differ, because they order the members";
        } else if (Double.isInfinite(weight)) {
          fault = "the weight of " + member.get() + " is infinite";
        }
        if (fault != null) {
          throw new ModelError(Code.EVALUATION_ERROR, Places.of(part.written()), fault);
        }
      }
    }
    run.guard().store(weights.size() + 1);
    return new SosSet(
        name,
        type,
        weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
        weights.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  void markMembers(BitSet ids) {
    sets.forEach(set -> set.columns().forEach(ids::set));
  }

  List<SosSet> overColumns(int[] columnOfId) {
    return sets.stream()
        .map(
            set ->
                new SosSet(
                    set.name(),
                    set.type(),
                    set.columns().map(id -> columnOfId[id]).toArray(),
                    IntStream.range(0, set.size()).mapToDouble(set::weight).toArray()))
        .toList();
  }
}
