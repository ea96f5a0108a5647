package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A curve of a linear form, which {@code abs} is too.
 *
 * <p>The argument is the first corner plus a part of each piece, and the value grows by each part
 * times its slope. Where the curve bends against the push, the pieces fill in order by themselves.
 * At any other corner a binary lets the pieces after it start only once those before it are full
 * (the incremental form of Markowitz and Manne, 1957). That needs pieces of finite width. Without
 * them, or where branching on sets is faster, the point is a weighted sum of corners and rays, in a
 * special ordered set.
 */
public final class CurveTerm extends Construct {
  private final Curve curve;
  private final LinearForm argument;

  public CurveTerm(int result, Curve curve, LinearForm argument) {
    super(result);
    this.curve = curve;
    this.argument = argument;
  }

  public Curve curve() {
    return curve;
  }

  public boolean isAbs() {
    return curve.equals(Curve.ABS);
  }

  @Override
  public List<LinearForm> arguments() {
    return List.of(argument);
  }

  @Override
  public Construct over(int[] newColumns) {
    return new CurveTerm(newColumns[result], curve, argument.over(newColumns));
  }

  @Override
  public boolean restricts() {
    return Double.isFinite(curve.from());
  }

  @Override
  public String describe(Names names) {
    String text = argument.describe(names);
    if (isAbs()) {
      return "abs(" + text + ")";
    }
    return (restricts() ? "piecewise(...) " : "<<...>> ")
        + (text.contains(" ") ? "(" + text + ")" : text);
  }

  @Override
  public String restriction(Names names) {
    return LinearForm.show(curve.from())
        + " <= "
        + argument.describe(names)
        + " <= "
        + LinearForm.show(curve.to())
        + ", where its curve ends";
  }

  @Override
  String word() {
    return isAbs() ? "abs" : "curve";
  }

  @Override
  void settle(double[] values) {
    values[result] = curve.at(argument.valueAt(values));
  }

  @Override
  void imply(ImpliedBounds bounds) {
    bounds.restrict(argument, beyond(bounds, -1), beyond(bounds, 1));
    Curve reached = curve.within(bounds.least(argument), bounds.greatest(argument));
    bounds.restrict(
        result, reached.extremes().min().orElseThrow(), reached.extremes().max().orElseThrow());
  }

  /**
   * How far the argument can go one way before the curve ends, or its ray leaves the value's
   * bounds.
   */
  private double beyond(ImpliedBounds bounds, int sign) {
    int corner = sign < 0 ? 0 : curve.last();
    double rise = sign < 0 ? -curve.leftSlope() : curve.rightSlope();
    if (Double.isNaN(rise) || rise == 0) {
      return sign < 0 ? curve.from() : curve.to();
    }
    double limit = rise > 0 ? bounds.upper(result) : bounds.lower(result);
    return curve.xs()[corner] + sign * Math.max(0, (limit - curve.ys()[corner]) / rise);
  }

  @Override
  void push(Pushes pushes) {
    boolean down = pushes.isDown(result);
    boolean up = pushes.isUp(result);
    boolean rises = curve.slopes().anyMatch(slope -> slope > 0);
    boolean falls = curve.slopes().anyMatch(slope -> slope < 0);
    pushes.add(
        argument,
        restricts() || (rises && down) || (falls && up),
        restricts() || (rises && up) || (falls && down));
  }

  @Override
  Choice state(Helpers helpers, Pushes pushes) {
    LinearForm x = helpers.probe(argument);
    boolean isPushed = pushes.isDown(result) || pushes.isUp(result);
    if (!isPushed && !restricts()) {
      return Choice.UNUSED;
    }
    if (helpers.isForProofs() && restricts()) {
      // The weights imply both, but no single row of theirs does.
      helpers.row("ends", x, curve.from(), curve.to());
      helpers.row(
          "range",
          LinearForm.of(result),
          curve.extremes().min().orElseThrow(),
          curve.extremes().max().orElseThrow());
    }
    if (hardCorners(curve, pushes).length == 0) {
      byPieces(curve, x, new int[0], helpers);
      return Choice.CONVEX;
    }
    Curve reached =
        curve.within(
            -helpers.reach(x.times(-1), -curve.xs()[0]),
            helpers.reach(x, curve.xs()[curve.last()]));
    int[] hard = hardCorners(reached, pushes);
    if (hard.length == 0) {
      ImpliedBounds plain = helpers.plainBounds();
      Curve sure = curve.around(curve.within(plain.least(x), plain.greatest(x)));
      boolean isSure = hardCorners(sure, pushes).length == 0;
      byPieces(isSure ? curve.prolonged(sure) : curve.around(reached), x, hard, helpers);
      return Choice.CONVEX_IN_BOUNDS;
    }
    boolean isOpenBelow = Double.isInfinite(reached.from());
    if (!isOpenBelow && Double.isFinite(reached.to()) && !helpers.isForProofs()) {
      if (hard.length > 1 && helpers.prefersSets()) {
        byCorners(reached, x, helpers);
        return Choice.SOS2_FOR_SPEED;
      }
      byPieces(reached, x, hard, helpers);
      return Choice.BINARIES;
    }
    helpers.requireSets(x.times(isOpenBelow ? -1 : 1));
    return byCorners(reached, x, helpers);
  }

  private int[] hardCorners(Curve part, Pushes pushes) {
    return IntStream.rangeClosed(0, part.last())
        .filter(
            k ->
                (pushes.isDown(result) && part.bendsDown(k, 1))
                    || (pushes.isUp(result) && part.bendsDown(k, -1)))
        .toArray();
  }

  /** Piece k ends at corner k. The first and the last are rays, if the curve has them. */
  private void byPieces(Curve part, LinearForm x, int[] hard, Helpers helpers) {
    int first = Double.isNaN(part.leftSlope()) ? 1 : 0;
    int count = part.last() + (Double.isNaN(part.rightSlope()) ? 1 : 2) - first;
    int[] pieces = new int[count];
    double[] widths = new double[count];
    for (int k = 0; k < count; k++) {
      int end = first + k;
      widths[k] =
          end == 0 || end > part.last()
              ? Double.POSITIVE_INFINITY
              : part.xs()[end] - part.xs()[end - 1];
      pieces[k] =
          helpers.column("piece" + (k + 1), end == 0 ? -widths[k] : 0, end == 0 ? 0 : widths[k]);
    }
    double[] ones = DoubleStream.generate(() -> 1).limit(count).toArray();
    helpers.equate("x", x, new LinearForm(pieces, ones, part.xs()[0]));
    helpers.equate(
        "y", LinearForm.of(result), new LinearForm(pieces, part.slopes().toArray(), part.ys()[0]));
    for (int h = 0; h < hard.length; h++) {
      LinearForm isPast = LinearForm.of(helpers.binary("past" + hard[h]));
      for (int k = h == 0 ? 0 : hard[h - 1];
          k < (h + 1 == hard.length ? count : hard[h + 1]);
          k++) {
        boolean isBefore = k < hard[h];
        LinearForm excess = LinearForm.of(pieces[k]).plus(-widths[k], isPast);
        helpers.atMostZero(
            (isBefore ? "full" : "empty") + (k + 1), isBefore ? excess.times(-1) : excess);
      }
    }
  }

  private Choice byCorners(Curve part, LinearForm x, Helpers helpers) {
    // A single corner always has the weight 1, so its two rays make a set of type 1.
    int corners = part.last() == 0 ? 0 : part.xs().length;
    int first = Double.isNaN(part.leftSlope()) ? 0 : 1;
    int[] members = new int[first + corners + (Double.isNaN(part.rightSlope()) ? 0 : 1)];
    double[] xs = new double[members.length];
    double[] ys = new double[members.length];
    double[] weights = new double[members.length];
    for (int k = 0; k < members.length; k++) {
      int corner = k - first;
      if (corner >= 0 && corner < corners) {
        members[k] = helpers.column("weight" + (corner + 1), 0, 1);
        xs[k] = part.xs()[corner];
        ys[k] = part.ys()[corner];
        weights[k] = 1;
      } else {
        members[k] = helpers.column(corner < 0 ? "below" : "above", 0, Double.POSITIVE_INFINITY);
        xs[k] = corner < 0 ? -1 : 1;
        ys[k] = corner < 0 ? -part.leftSlope() : part.rightSlope();
      }
    }
    helpers.equate("x", x, new LinearForm(members, xs, corners == 0 ? part.xs()[0] : 0));
    helpers.equate(
        "y", LinearForm.of(result), new LinearForm(members, ys, corners == 0 ? part.ys()[0] : 0));
    if (corners > 0) {
      helpers.equate("one", new LinearForm(members, weights, 0), LinearForm.constant(1));
    }
    helpers.set("set", corners == 0 ? 1 : 2, members);
    return corners == 0 ? Choice.SOS1 : Choice.SOS2;
  }
}
