package dev.taut.lang.instantiate;

import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.ParameterEntity;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.SetEntity;
import dev.taut.lang.evaluate.Suffixed;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.typing.Type;
import dev.taut.lang.typing.Type.Kind;
import dev.taut.lang.value.NumberText;
import dev.taut.lang.value.TupleSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles the items of {@code display}, to code that appends glpsol's lines. */
final class Displays {
  private static final String INDENT = "   ";

  private final Run run;
  private final Compiler compiler;

  Displays(Run run, Compiler compiler) {
    this.run = run;
    this.compiler = compiler;
  }

  Consumer<List<String>> item(Expression written) {
    Expression item = Compiler.unwrap(written);
    if (item instanceof Reference reference
        && reference.getTarget() instanceof Declaration declaration) {
      Entity<?> entity = run.entity(declaration);
      if (reference.getSubscripts().isEmpty()
          && reference.getSuffix() == null
          && item.equals(written)) {
        return lines -> whole(entity, lines);
      }
      IntSupplier slot = compiler.slot(reference);
      return lines -> member(entity, slot.getAsInt(), reference.getSuffix(), lines);
    }
    Type type = run.types().of(item);
    if (type.is(Kind.SET)) {
      Supplier<TupleSet> set = compiler.set(item).tuples();
      return lines -> tuples(set.get(), "set is empty", lines);
    }
    if (type.is(Kind.LOGICAL)) {
      BooleanSupplier condition = compiler.condition(item);
      return lines -> lines.add(String.valueOf(condition.getAsBoolean()));
    }
    String label = item instanceof Reference index ? index.getTarget().getName() + " = " : "";
    Supplier<long[]> tuple = compiler.tuple(item);
    return lines -> lines.add(label + run.symbols().tuple(tuple.get()));
  }

  private void whole(Entity<?> entity, List<String> lines) {
    if (entity instanceof SetEntity || entity instanceof ParameterEntity) {
      entity.complete();
    }
    if (entity.size() == 0) {
      lines.add(entity.declaration().getName() + " has empty content");
    }
    for (int slot = 0; slot < entity.size(); slot++) {
      member(entity, slot, null, lines);
    }
  }

  private void member(Entity<?> entity, int slot, @Nullable String suffix, List<String> lines) {
    String name = entity.name(slot);
    if (entity instanceof SetEntity set) {
      if (set.tuples(slot).size() > 0) {
        lines.add(name + ":");
      }
      tuples(set.tuples(slot), name + " is empty", lines);
    } else if (entity instanceof ParameterEntity parameter) {
      lines.add(name + " = " + run.symbols().quoted(parameter.value(slot)));
    } else {
      lines.add(
          name
              + "."
              + (suffix == null ? "val" : suffix)
              + " = "
              + NumberText.format(((Suffixed) entity).suffix(suffix, slot)));
    }
  }

  private void tuples(TupleSet set, String ifEmpty, List<String> lines) {
    if (set.size() == 0) {
      lines.add(ifEmpty);
    }
    for (int position = 0; position < set.size(); position++) {
      run.guard().store(1);
      lines.add(INDENT + run.symbols().tuple(set.tuple(position)));
    }
  }
}
