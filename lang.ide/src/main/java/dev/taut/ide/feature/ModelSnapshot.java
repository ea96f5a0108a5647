package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.VariableDeclaration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one version of a model. Each stage of its checking gives a new one.
 *
 * @param memberCounts for the declarations that the data has settled
 * @param terms null until the model is built, and if it has only plain rows
 */
public record ModelSnapshot(
    TautResource resource,
    Occurrences occurrences,
    List<Finding> findings,
    Map<Declaration, Integer> memberCounts,
    @Nullable WrittenTerms terms) {
  public ModelSnapshot withFindings(List<Finding> others) {
    return new ModelSnapshot(resource, occurrences, others, memberCounts, terms);
  }

  public Source source() {
    return resource.source();
  }

  public List<Declaration> declarations() {
    return resource.model().getStatements().stream()
        .filter(Declaration.class::isInstance)
        .map(Declaration.class::cast)
        .toList();
  }

  /** The findings that stand on a declaration's name. */
  List<Finding> findingsOn(Declaration declaration) {
    Place name = Places.ofName(declaration);
    return findings.stream().filter(finding -> finding.place().equals(name)).toList();
  }

  /** Such as "40 rows", or empty if the number is not known. */
  Optional<String> describeMembers(Declaration declaration) {
    boolean hasRows = declaration instanceof ConstraintDeclaration;
    String noun =
        hasRows
            ? "row"
            : declaration instanceof VariableDeclaration
                ? "column"
                : declaration instanceof SosDeclaration ? "set" : "member";
    return Optional.ofNullable(memberCounts.get(declaration))
        .map(count -> Spelling.count(count, noun));
  }
}
