package dev.taut.lang.trace;

import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.typing.Type;
import dev.taut.lang.typing.Types;
import java.util.List;
import java.util.function.IntSupplier;
import org.eclipse.emf.ecore.EObject;

/**
 * For a piecewise term, an implication and the like, whose helper rows the tape does not follow:
 * compiles any part of a model to a node of value 1 that depends on all the data that it reads.
 */
record Reads(Types types, Tape tape, TapedNumbers numbers) {
  IntSupplier of(Compiler compiler, EObject part) {
    if (part instanceof Expression number && types.of(number).is(Type.Kind.NUMBER)) {
      IntSupplier code = numbers.compile(compiler, number);
      return () -> tape.apply(TapeStep.SOMEHOW_FROM, Tape.ONE, code.getAsInt());
    } else if (part instanceof Conditional conditional) {
      return numbers.conditional(compiler, conditional, branch -> of(compiler, branch));
    } else if (part instanceof Reference) {
      return () -> Tape.ONE;
    }
    Braces domain =
        part.eClass().getEStructuralFeature("domain") == null
            ? null
            : (Braces) part.eGet(part.eClass().getEStructuralFeature("domain"));
    Loop loop = compiler.loop(domain);
    IntSupplier inside = within(compiler, part);
    return () -> {
      int node = Tape.ONE;
      for (loop.start(); loop.next(); ) {
        node = tape.apply(TapeStep.SOMEHOW_FROM, node, inside.getAsInt());
      }
      return node;
    };
  }

  /** The same, where the part's own indices are in scope already. */
  IntSupplier within(Compiler compiler, EObject part) {
    List<IntSupplier> children =
        part.eContents().stream()
            .filter(child -> !(child instanceof Braces))
            .map(child -> of(compiler, child))
            .toList();
    return () -> {
      int node = Tape.ONE;
      for (IntSupplier child : children) {
        node = tape.apply(TapeStep.SOMEHOW_FROM, node, child.getAsInt());
      }
      return node;
    };
  }
}
