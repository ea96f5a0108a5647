package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.forms.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the data behind rows and bounds, through derived parameters and conditions. Terms that a
 * zero has removed from the matrix count too. It keeps what it has traced, for one thread.
 */
public final class Provenance {
  private final Run run;
  private final Instance instance;
  private final Tracer tracer;
  private final DataTrail trail;

  Provenance(Run run, Instance instance, Formulation formulation, DataTrail trail) {
    this.run = run;
    this.instance = instance;
    this.tracer = new Tracer(run, instance, formulation, null);
    this.trail = trail;
  }

  /**
   * Where in a row a value acts.
   *
   * @param zeros those that remove a term
   * @param choices those that only conditions and subscripts read
   */
  public record OfRow(
      List<Datum> lower,
      List<Datum> upper,
      List<Datum> entries,
      List<Datum> zeros,
      List<Datum> choices) {
    public List<Datum> side(int sign) {
      return sign > 0 ? upper : lower;
    }
  }

  /** Runs the other methods on a thread with a deep stack, while nothing else uses the run. */
  public <T> T locked(Supplier<T> work) {
    return trail.locked(work);
  }

  public OfRow ofRow(int index) {
    TapedRow row = tracer.row(index);
    Tape tape = tracer.tape();
    List<Datum> lower = tape.operands(IntStream.of(row.lower()));
    List<Datum> upper = tape.operands(IntStream.of(row.upper()));
    List<Datum> choices = new ArrayList<>(tape.behind(IntStream.of(row.lower(), row.upper())));
    choices.removeAll(Stream.concat(lower.stream(), upper.stream()).collect(Collectors.toSet()));
    return new OfRow(
        lower,
        upper,
        tape.operands(IntStream.of(row.entries()).filter(node -> tape.value(node) != 0)),
        tape.zeros(IntStream.of(row.entries())),
        choices);
  }

  public List<Datum> ofBound(Fact bound) {
    if (!tracer.hasDataInBounds(bound.index())) {
      return List.of();
    }
    TapedRow both = tracer.bounds(bound.index());
    return tracer.tape().operands(IntStream.of(bound.sign() > 0 ? both.upper() : both.lower()));
  }

  /** Tells which rows pass the test. It throws a {@code ModelError} where that has no value. */
  public IntPredicate passes(ConstraintDeclaration constraint, Presence presence) {
    Compiler compiler = new Compiler(run, constraint);
    Loop domain = compiler.loop(constraint.getDomain());
    BooleanSupplier test = presence.compile(compiler);
    return row -> domain.bind(instance.rows().tuple(row)) && test.getAsBoolean();
  }
}
