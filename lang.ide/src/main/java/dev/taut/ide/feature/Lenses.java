package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.Solve;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.VariableDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;

/** The lines above declarations: "40 rows, 12 redundant", and "Solve". */
public final class Lenses {
  public static final String SOLVE_COMMAND = "taut.solve";

  private static final Map<Code, String> ADJECTIVES =
      Map.of(
          Code.REDUNDANT_CONSTRAINT,
          "redundant",
          Code.REDUNDANT_SOS,
          "redundant",
          Code.FIXED_VARIABLE,
          "fixed",
          Code.NONBINDING_CONSTRAINT,
          "not binding");

  private Lenses() {}

  public static List<CodeLens> of(ModelSnapshot model, String uri) {
    List<CodeLens> lenses = new ArrayList<>();
    List<Statement> statements = model.resource().model().getStatements();
    Stream.<Class<?>>of(ObjectiveDeclaration.class, Solve.class, ConstraintDeclaration.class)
        .flatMap(kind -> statements.stream().filter(kind::isInstance))
        .findFirst()
        .ifPresent(
            statement ->
                lenses.add(lens(statement, new Command("Solve", SOLVE_COMMAND, List.of(uri)))));
    for (Declaration declaration : model.declarations()) {
      boolean isInMatrix =
          declaration instanceof ConstraintDeclaration
              || declaration instanceof VariableDeclaration
              || declaration instanceof SosDeclaration;
      if (isInMatrix && declaration.getDomain() != null) {
        model
            .describeMembers(declaration)
            .ifPresent(
                members ->
                    lenses.add(
                        lens(
                            declaration, new Command(members + verdicts(model, declaration), ""))));
      }
    }
    return lenses;
  }

  private static String verdicts(ModelSnapshot model, Declaration declaration) {
    return model.findingsOn(declaration).stream()
        .filter(finding -> ADJECTIVES.containsKey(finding.code()))
        .map(finding -> ", " + finding.members().size() + " " + ADJECTIVES.get(finding.code()))
        .collect(Collectors.joining());
  }

  private static CodeLens lens(Statement statement, Command command) {
    Place place = Places.of(statement);
    return new CodeLens(
        Ranges.of(Place.inLine(place.file(), place.line(), place.column(), 1)), command, null);
  }
}
