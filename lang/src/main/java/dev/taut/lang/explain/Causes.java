package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.explain.Cause.Nature;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.trace.Presence;
import dev.taut.lang.trace.Provenance;
import dev.taut.lang.trace.Provenance.OfRow;
import dev.taut.lang.typing.Builtin;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Reads the cause of a claim from the last step of its proof, and from the data of those rows. */
final class Causes {
  /** Of a longer step, the other premises are not traced. */
  private static final int MOST_PREMISES = 4;

  private static final OfRow NO_DATA =
      new OfRow(List.of(), List.of(), List.of(), List.of(), List.of());

  private final Origins origins;
  private final Problem problem;
  private final @Nullable Provenance provenance;
  private final Map<Integer, OfRow> traced = new HashMap<>();
  private final Map<@Nullable Declaration, Boolean> repeatable = new HashMap<>();
  private final Map<Group, IntPredicate> emptyingTests = new HashMap<>();

  Causes(Origins origins, @Nullable Provenance provenance) {
    this.origins = origins;
    this.problem = origins.problem();
    this.provenance = provenance;
  }

  Cause of(Claim claim, boolean isWhole) {
    List<Fact> premises = premises(claim);
    if (claim.code() == Code.REDUNDANT_CONSTRAINT) {
      return ofRow(claim.index(), premises, isWhole);
    }
    List<Datum> limits = around(premises);
    Fact side =
        premises.stream()
            .filter(premise -> premise.subject() == Subject.ROW)
            .findFirst()
            .orElse(null);
    if (claim.code() == Code.REDUNDANT_SOS || side == null) {
      Nature nature =
          claim.code() != Code.REDUNDANT_SOS ? Nature.LIMIT : isWhole ? Nature.IDLE : Nature.SLACK;
      return new Cause(nature, -1, limits, limits.size(), false, null);
    }
    int row = side.index();
    OfRow own = trace(row);
    boolean isAlone = problem.byRow().length(row) == 1;
    boolean defines = isAlone && problem.rowLower(row) == problem.rowUpper(row);
    boolean isZero = claim.fixedValue() == 0 && side.value() == 0;
    List<Datum> inSide = isZero ? zeros(own.side(side.sign())) : List.of();
    List<Datum> removers = isZero && isAlone ? removers(own) : List.of();
    boolean isSparse = !removers.isEmpty() && (defines || inSide.isEmpty());
    List<Datum> zeros = isSparse ? removers : inSide;
    Nature nature = isSparse ? Nature.SPARSE : defines ? Nature.CONSTANT : Nature.LIMIT;
    List<Datum> first = join(zeros, limits);
    List<Datum> data = join(first, own.zeros(), own.entries(), own.choices());
    return new Cause(nature, row, data, first.size(), !zeros.isEmpty(), null);
  }

  /** A zero explains a redundant row only where the row is left to compare with zero. */
  private Cause ofRow(int row, List<Fact> premises, boolean isWhole) {
    OfRow own = trace(row);
    boolean isEmpty = problem.byRow().length(row) == 0;
    List<Datum> sides = join(own.upper(), own.lower());
    List<Datum> zeros = isEmpty ? removers(own) : List.of();
    boolean hasOnlyZero =
        DoubleStream.of(problem.rowLower(row), problem.rowUpper(row))
            .allMatch(side -> side == 0 || Double.isInfinite(side));
    if (zeros.isEmpty() && hasOnlyZero) {
      zeros = join(zeros(sides), own.zeros());
    }
    Expression condition = isEmpty && zeros.isEmpty() ? falseCondition(row) : null;
    Nature nature =
        isWhole ? Nature.IDLE : zeros.isEmpty() && !isEmpty ? Nature.SLACK : Nature.SPARSE;
    List<Datum> first = join(zeros, telling(sides), around(premises));
    List<Datum> data = join(first, own.entries(), isEmpty ? own.choices() : List.of());
    return new Cause(nature, row, data, first.size(), !zeros.isEmpty(), condition);
  }

  private @Nullable Expression falseCondition(int row) {
    Group group = origins.group(Kind.ROW, row);
    if (provenance == null
        || !isTraceable(row)
        || !(group.declaration() instanceof ConstraintDeclaration constraint)) {
      return null;
    }
    for (Expression side : constraint.getSides()) {
      if (Compiler.unwrap(side) instanceof Conditional choice && choice.getElse() == null) {
        Presence test = new Presence(List.of(), choice.getCondition());
        IntPredicate holds =
            emptyingTests.computeIfAbsent(group, absent -> provenance.passes(constraint, test));
        return holds.test(row) ? null : choice.getCondition();
      }
    }
    return null;
  }

  private static List<Fact> premises(Claim claim) {
    Grounds grounds = Grounds.of(claim.verdict());
    List<Fact> premises = new ArrayList<>();
    Stream.concat(grounds.facts().stream().map(Fact::inference), Stream.of(grounds.step()))
        .filter(Objects::nonNull)
        .forEach(
            step -> {
              for (int k = 0; k < Math.min(step.premises(), MOST_PREMISES); k++) {
                premises.add(step.premise(k));
              }
            });
    return premises;
  }

  /** The data in the sides and bounds that a step reads. */
  private List<Datum> around(List<Fact> premises) {
    List<Datum> data = new ArrayList<>();
    for (Fact premise : premises) {
      Inference step = premise.inference();
      Fact given = step != null && step.summands() == 1 ? step.premise(0) : premise;
      if (given.subject() == Subject.ROW) {
        data.addAll(telling(trace(given.index()).side(given.sign())));
      } else if (given.subject() == Subject.COLUMN
          && given.inference() == null
          && provenance != null) {
        data.addAll(provenance.ofBound(given));
      }
    }
    return join(data);
  }

  private OfRow trace(int row) {
    return provenance == null || !isTraceable(row)
        ? NO_DATA
        : traced.computeIfAbsent(row, provenance::ofRow);
  }

  /** Evaluated again, a row that draws random numbers would be another row. */
  private boolean isTraceable(int row) {
    return !origins.isHelper(Kind.ROW, row)
        && repeatable.computeIfAbsent(
            origins.group(Kind.ROW, row).declaration(),
            constraint ->
                EcoreUtil2.getAllContentsOfType(constraint, Call.class).stream()
                    .noneMatch(call -> Builtin.named(call.getFunction()).orElseThrow().isRandom()));
  }

  private static List<Datum> removers(OfRow row) {
    return join(row.zeros(), zeros(row.choices()));
  }

  /** The largest first, and without the defaults that add nothing. */
  private static List<Datum> telling(List<Datum> data) {
    return data.stream()
        .filter(datum -> datum.value() != 0 || !datum.isShared())
        .sorted(Comparator.comparingDouble(datum -> -Math.abs(datum.value())))
        .toList();
  }

  /** A zero that someone wrote comes before a default. */
  private static List<Datum> zeros(List<Datum> data) {
    return data.stream()
        .filter(datum -> datum.value() == 0)
        .sorted(Comparator.comparing(Datum::isShared))
        .toList();
  }

  @SafeVarargs
  private static List<Datum> join(List<Datum>... lists) {
    Set<Datum> all = new LinkedHashSet<>();
    for (List<Datum> list : lists) {
      list.stream().limit(Root.MOST_DATA).forEach(all::add);
    }
    return List.copyOf(all);
  }
}
