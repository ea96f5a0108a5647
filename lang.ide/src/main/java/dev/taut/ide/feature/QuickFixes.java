package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details.Fix;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import java.util.ArrayList;
import java.util.List;

/** The edits that act on a finding: those that come with it, and the one that silences it. */
public final class QuickFixes {
  private QuickFixes() {}

  public static List<Fix> of(ModelSnapshot model, Finding finding) {
    List<Fix> fixes = new ArrayList<>(finding.details().fixes());
    Source source = model.source();
    Place place = finding.place();
    boolean isOnModel =
        place.file().equals(source.path().toString())
            && finding.code() != Code.ODD_VALUE
            && !finding.blamesData();
    if (!finding.code().isFault() && place.line() > 0 && isOnModel) {
      model
          .resource()
          .sections()
          .statementFrom(source.offset(place.line(), place.column()))
          .ifPresent(
              statement -> {
                if (finding.code() == Code.UNUSED_DECLARATION) {
                  fixes.add(
                      new Fix(
                          "Delete `" + finding.members().get(0) + "`, whose data must go too",
                          source.wholeLines(statement.start(), statement.end()),
                          ""));
                }
                fixes.add(silence(source, statement.start(), finding.code()));
              });
    }
    return fixes;
  }

  private static Fix silence(Source source, int statementStart, Code code) {
    Place start = source.place(statementStart, statementStart);
    String before = source.text().substring(source.offset(start.line(), 1), statementStart);
    String lineEnd = source.text().contains("\r\n") ? "\r\n" : "\n";
    return new Fix(
        "Silence " + code.label() + " here",
        start,
        "# taut: ignore " + code.label() + lineEnd + (before.isBlank() ? before : ""));
  }
}
