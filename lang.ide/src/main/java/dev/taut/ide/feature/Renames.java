package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details.Fix;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.TautLexer;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Symbol;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Renames a symbol in the model and in its data. */
public final class Renames {
  private Renames() {}

  /**
   * The edits that rename a symbol.
   *
   * @param inData where data sections name it
   * @throws IllegalArgumentException with the reason, if the model would change its meaning
   */
  public static List<Fix> of(ModelSnapshot model, Symbol symbol, List<Place> inData, String name) {
    Tokens word = new Tokens(name, 0).following();
    if (word.kind() != Tokens.Kind.WORD
        || !word.is(name)
        || TautLexer.keywords().contains(name)
        || name.equals("data")
        || name.equals("end")) {
      throw new IllegalArgumentException("`" + name + "` cannot be a name");
    }
    if (model.findings().stream()
        .map(Finding::code)
        .anyMatch(List.of(Code.SYNTAX_ERROR, Code.NAME_ERROR, Code.TYPE_ERROR)::contains)) {
      throw new IllegalArgumentException(
          "mend the errors in the model first, so that no use is missed");
    }
    EObject reach = symbol instanceof Dummy ? statementOf(symbol) : null;
    for (Occurrences.Occurrence other : model.occurrences().all()) {
      boolean isNear =
          reach == null
              || other.symbol() instanceof Declaration
              || statementOf(other.part()).equals(reach);
      if (isNear && other.symbol().getName().equals(name) && !other.symbol().equals(symbol)) {
        throw new IllegalArgumentException(
            "`" + name + "` is already in use, in line " + other.place().line());
      }
    }
    List<Fix> edits = new ArrayList<>();
    for (Occurrences.Occurrence use : model.occurrences().of(symbol)) {
      // A table's field without a name of its own is named for its first word.
      Field field = EcoreUtil2.getContainerOfType(use.part(), Field.class);
      Place whole = Places.of(field == null ? use.part() : field);
      edits.add(new Fix("", use.place(), name));
      if (field != null
          && field.getColumn() == null
          && (field.equals(use.part().eContainer())
              || (whole.line() == use.place().line() && whole.column() == use.place().column()))) {
        edits.add(
            new Fix(
                "",
                Place.inLine(whole.file(), whole.endLine(), whole.endColumn(), 0),
                " ~ " + symbol.getName()));
      }
    }
    inData.forEach(place -> edits.add(new Fix("", place, name)));
    return edits;
  }

  private static EObject statementOf(EObject part) {
    return part.eContainer() instanceof Model ? part : statementOf(part.eContainer());
  }
}
