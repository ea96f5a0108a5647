package dev.taut.ide.feature;

import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Place;
import dev.taut.runtime.forms.Curve;
import dev.taut.runtime.forms.CurveTerm;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Solution;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an editor needs to plot one member of a piecewise term. A piece without an end is cut short.
 *
 * @param point the argument and the value in the last solution, if there is one
 */
public record CurvePicture(String name, double[] xs, double[] ys, double @Nullable [] point) {
  private static final int MOST_MEMBERS = 500;

  /** How far an endless piece is drawn, as a share of the rest. */
  private static final double OVERHANG = 0.25;

  /** The first members of the term around the cursor; none if there is no term. */
  public static List<CurvePicture> at(ModelSnapshot model, Place cursor, @Nullable ModelRun run) {
    Optional<ModelRun> solved =
        Optional.ofNullable(run).filter(last -> last.solution().isPresent());
    // A solution's columns are those of the run's own matrix.
    WrittenTerms terms =
        solved
            .flatMap(last -> last.model().compilation())
            .flatMap(Compilation::instance)
            .map(WrittenTerms::new)
            .orElse(model.terms());
    if (terms == null) {
      return List.of();
    }
    double[] values = solved.flatMap(ModelRun::solution).map(Solution::values).orElse(null);
    return terms.at(cursor, CurveTerm.class).stream()
        .limit(MOST_MEMBERS)
        .map(k -> of(terms.formulation(), k, values))
        .toList();
  }

  private static CurvePicture of(Formulation forms, int position, double @Nullable [] values) {
    CurveTerm term = (CurveTerm) forms.constructs().get(position).construct();
    Curve curve = term.curve();
    double first = curve.xs()[0];
    double last = curve.xs()[curve.last()];
    double x = values == null ? first : term.arguments().get(0).valueAt(values);
    double from = Math.min(first, x);
    double to = Math.max(last, x);
    double overhang = OVERHANG * (to > from ? to - from : Math.max(Math.abs(to), 1 / OVERHANG));
    Curve drawn = curve.within(from - overhang, to + overhang);
    return new CurvePicture(
        forms.describe(position),
        drawn.xs(),
        drawn.ys(),
        values == null ? null : new double[] {x, curve.at(x)});
  }
}
