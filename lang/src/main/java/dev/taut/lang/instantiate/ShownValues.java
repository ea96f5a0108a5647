package dev.taut.lang.instantiate;

import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.ParameterEntity;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.Suffixed;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.Symbols;
import java.util.LinkedHashMap;
import java.util.Map;

/** Evaluates an item of {@code display} to values under names, where that prints lines. */
final class ShownValues {
  private ShownValues() {}

  /** A declaration without its subscripts gives each member, under its own name. */
  static Map<String, Object> of(Run run, Display display, String name) {
    Expression item = Compiler.unwrap(display.getItems().get(0));
    Compiler compiler = new Compiler(run, display);
    Map<String, Object> values = new LinkedHashMap<>();
    Type type = run.types().of(item);
    if (item instanceof Reference reference
        && reference.getSubscripts().isEmpty()
        && reference.getTarget() instanceof Declaration declaration
        && declaration.getDomain() != null) {
      Entity<?> entity = run.entity(declaration);
      if (entity instanceof ParameterEntity) {
        entity.complete();
      }
      for (int slot = 0; slot < entity.size(); slot++) {
        values.put(
            entity.name(slot),
            entity instanceof ParameterEntity parameter
                ? plain(run, parameter.value(slot))
                : (Object) ((Suffixed) entity).suffix(null, slot));
      }
    } else if (type.is(Type.Kind.LOGICAL)) {
      values.put(name, compiler.condition(item).getAsBoolean());
    } else {
      values.put(name, plain(run, compiler.symbol(item).getAsLong()));
    }
    return values;
  }

  private static Object plain(Run run, long symbol) {
    return Symbols.isNumber(symbol) ? (Object) Symbols.number(symbol) : run.symbols().text(symbol);
  }
}
