package dev.taut.runtime.basis;

import dev.taut.runtime.Internal;
import dev.taut.runtime.simplex.TableauColumn;
import dev.taut.runtime.simplex.TableauRow;
import dev.taut.runtime.simplex.VariableState;
import java.util.List;

/**
 * How far one bound or one cost can move before a basis stops being optimal. Each is a ratio test
 * on one line of the tableau. Any thread may ask.
 */
@Internal
public final class BreakPoints {
  private static final int NONE = -1;

  private final OptimalBasis basis;
  private final Variables variables;
  private final List<VariableState> states;
  private final int sense;

  /**
   * The last value at which the basis holds.
   *
   * @param limiting the variable that ends it; negative where nothing does
   * @param direction for a cost, the way in which the limiting variable then moves
   */
  public record Break(double at, int limiting, int direction) {}

  /** The two ends of a range. */
  public record Span(Break down, Break up) {}

  public BreakPoints(OptimalBasis basis) {
    this.basis = basis;
    this.variables = new Variables(basis.problem());
    this.states = basis.states();
    this.sense = basis.problem().sense().sign();
  }

  /** The values that a nonbasic variable can take, whatever its own bounds. */
  public Span ofValue(int variable) {
    TableauColumn column = basis.tableauColumn(variable);
    double value = basis.value(variable);
    return new Span(firstBlocked(column, value, -1, NONE), firstBlocked(column, value, 1, NONE));
  }

  /** The costs that a variable can have. */
  public Span ofCost(int variable) {
    double cost = variables.cost(variable);
    TableauRow row =
        states.get(variable) == VariableState.BASIC
            ? basis.tableauRow(variable)
            : new TableauRow(new int[] {variable}, new double[] {1});
    return new Span(firstAttracted(row, cost, -1), firstAttracted(row, cost, 1));
  }

  /** A basic variable's value in the next basis past a break of its cost, its bounds aside. */
  public double valueBeyond(int variable, Break end) {
    if (end.limiting() < 0) {
      return basis.value(variable);
    }
    TableauColumn column = basis.tableauColumn(end.limiting());
    double step = firstBlocked(column, 0, end.direction(), variable).at();
    for (int k = 0; k < column.variables().length; k++) {
      if (column.variables()[k] == variable) {
        return basis.value(variable) + step * column.rates()[k];
      }
    }
    return basis.value(variable);
  }

  private Break firstBlocked(TableauColumn column, double from, int way, int ignored) {
    Nearest nearest = new Nearest();
    for (int k = 0; k < column.variables().length; k++) {
      int basic = column.variables()[k];
      double rate = way * column.rates()[k];
      if (basic != ignored) {
        double bound = rate > 0 ? variables.upper(basic) : variables.lower(basic);
        nearest.offer((bound - basis.value(basic)) / rate, rate, basic, 0);
      }
    }
    return nearest.end(from, way);
  }

  private Break firstAttracted(TableauRow row, double from, int way) {
    Nearest nearest = new Nearest();
    for (int k = 0; k < row.variables().length; k++) {
      int nonbasic = row.variables()[k];
      double rate = sense * way * row.coefficients()[k];
      VariableState state = states.get(nonbasic);
      if (state == VariableState.FREE
          || state == (rate < 0 ? VariableState.AT_LOWER : VariableState.AT_UPPER)) {
        nearest.offer(-sense * basis.price(nonbasic) / rate, rate, nonbasic, rate < 0 ? 1 : -1);
      }
    }
    return nearest.end(from, way);
  }

  /** The shortest step so far. Of equal ones, that with the largest rate wins. */
  private static final class Nearest {
    private double step = Double.POSITIVE_INFINITY;
    private double size;
    private int limiting = NONE;
    private int direction;

    void offer(double ratio, double rate, int variable, int itsDirection) {
      double length = Math.max(0, ratio);
      if (length < step || (length == step && limiting != NONE && Math.abs(rate) > size)) {
        step = length;
        size = Math.abs(rate);
        limiting = variable;
        direction = itsDirection;
      }
    }

    Break end(double from, int way) {
      return new Break(from + way * step, limiting, direction);
    }
  }
}
