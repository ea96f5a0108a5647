package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Parentheses;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Edits that act on a finding, where one edit is right for every member of the declaration. */
final class Fixes {
  static final String CAVEAT = " (right for this data only)";

  private final Origins origins;
  private final Group group;
  private final List<Claim> claims;
  private final String caveat;
  private final List<Details.Fix> fixes = new ArrayList<>();

  private Fixes(Origins origins, Group group, List<Claim> claims, boolean dependsOnData) {
    this.origins = origins;
    this.group = group;
    this.claims = claims;
    this.caveat = dependsOnData ? CAVEAT : "";
  }

  static List<Details.Fix> of(
      Origins origins, Group group, List<Claim> claims, boolean isWhole, boolean dependsOnData) {
    Fixes found = new Fixes(origins, group, claims, dependsOnData);
    Declaration declaration = group.declaration();
    if (declaration instanceof SosDeclaration set && claims.get(0).code() == Code.DEAD_SOS_MEMBER) {
      return new MemberFixes(origins, group, set, claims).fixes(found.caveat);
    }
    if (declaration != null && isWhole) {
      switch (claims.get(0).code()) {
        case REDUNDANT_CONSTRAINT, REDUNDANT_SOS -> found.delete(declaration);
        case TIGHTER_BOUND ->
            IntStream.of(Fact.LOWER, Fact.UPPER)
                .forEach(sign -> found.declareBound(declaration, sign));
        case LOOSE_COEFFICIENT -> found.shrinkCoefficient(declaration);
        default -> {}
      }
    }
    return List.copyOf(found.fixes);
  }

  static double presentCoefficient(Problem problem, LooseCoefficient loose) {
    SparseMatrix matrix = problem.byRow();
    return IntStream.range(matrix.start(loose.row()), matrix.end(loose.row()))
        .filter(k -> matrix.index(k) == loose.column())
        .mapToDouble(matrix::value)
        .sum();
  }

  private void delete(Declaration declaration) {
    if (!origins.isReferenced(declaration)) {
      add("Delete " + declaration.getName(), Places.of(declaration), "");
    }
  }

  /** Declares the weakest of the members' bounds, unless that would replace a formula. */
  private void declareBound(Declaration variable, int sign) {
    double[] bounds =
        claims.stream()
            .map(claim -> ((TighterBound) claim.verdict()).bound())
            .filter(bound -> bound.sign() == sign)
            .mapToDouble(bound -> sign * bound.value())
            .toArray();
    if (bounds.length < group.count()
        || Declarations.has(variable, Trait.BINARY, Trait.EQUAL, Trait.IN)) {
      return;
    }
    String value = Wording.outward(sign * Arrays.stream(bounds).max().orElseThrow(), sign);
    String title = "Declare " + variable.getName() + Wording.relation(sign) + value;
    Expression declared =
        Declarations.value(variable, sign == Fact.UPPER ? Trait.AT_MOST : Trait.AT_LEAST);
    if (declared == null) {
      Place whole = Places.of(variable);
      String comma = Declarations.attributes(variable).isEmpty() ? "" : ",";
      add(
          title,
          Place.inLine(whole.file(), whole.endLine(), whole.endColumn() - 1, 0),
          comma + Wording.relation(sign) + value);
    } else if ((declared instanceof Signed signed ? signed.getOperand() : declared)
        instanceof NumberLiteral) {
      add(title, Places.of(declared), value);
    }
  }

  /**
   * Knows {@code M * y} and {@code M * (1 - y)}, where the binary is written once and M is a
   * number.
   */
  private void shrinkCoefficient(Declaration constraint) {
    List<LooseCoefficient> all =
        claims.stream().map(claim -> (LooseCoefficient) claim.verdict()).toList();
    Declaration binary = origins.group(Kind.COLUMN, all.get(0).column()).declaration();
    List<Reference> uses =
        EcoreUtil2.getAllContentsOfType(constraint, Reference.class).stream()
            .filter(use -> use.getTarget().equals(binary))
            .toList();
    if (uses.size() != 1 || EcoreUtil2.getContainerOfType(uses.get(0), Iterated.class) != null) {
      return;
    }
    EObject factor = asComplement(uses.get(0));
    if (factor.eContainer() instanceof Arithmetic product
        && product.getOperators().equals(List.of(Operator.MULTIPLY))
        && product.getOperands().get(1 - product.getOperands().indexOf(factor))
            instanceof NumberLiteral literal
        && all.stream()
            .allMatch(loose -> fits(loose, binary, literal, factor instanceof Parentheses))) {
      double largest =
          all.stream().mapToDouble(loose -> Math.abs(loose.coefficient())).max().orElseThrow();
      String value = Wording.outward(largest, Fact.UPPER);
      add("Replace " + literal.getText() + " with " + value, Places.of(literal), value);
    }
  }

  /** The {@code (1 - y)} around the use, or else the use itself. */
  private static EObject asComplement(Reference use) {
    return use.eContainer() instanceof Arithmetic difference
            && difference.getOperators().equals(List.of(Operator.SUBTRACT))
            && difference.getOperands().get(0) instanceof NumberLiteral one
            && one.getText().equals("1")
            && difference.eContainer() instanceof Parentheses brackets
        ? brackets
        : use;
  }

  private boolean fits(
      LooseCoefficient loose,
      @Nullable Declaration binary,
      NumberLiteral literal,
      boolean movesSide) {
    Problem problem = origins.problem();
    boolean keepsSide =
        loose.side() == problem.rowUpper(loose.row())
            || loose.side() == problem.rowLower(loose.row());
    return keepsSide != movesSide
        && Objects.equals(origins.group(Kind.COLUMN, loose.column()).declaration(), binary)
        && Math.abs(presentCoefficient(problem, loose)) == Double.parseDouble(literal.getText());
  }

  private void add(String title, Place place, String replacement) {
    fixes.add(new Details.Fix(title + caveat, place, replacement));
  }
}
