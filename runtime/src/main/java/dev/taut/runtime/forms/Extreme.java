package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The greatest of some linear forms, or with a sign of -1 the least. A row for each keeps the value
 * from falling short. To keep it from overshooting, binaries pick one that it may not exceed.
 */
public final class Extreme extends Construct {
  private static final int MOST_SHOWN = 3;

  private final int sign;
  private final List<LinearForm> arguments;

  public Extreme(int result, int sign, List<LinearForm> arguments) {
    super(result);
    this.sign = sign;
    this.arguments = List.copyOf(arguments);
  }

  public int sign() {
    return sign;
  }

  @Override
  public List<LinearForm> arguments() {
    return arguments;
  }

  @Override
  public Construct over(int[] newColumns) {
    return new Extreme(
        newColumns[result], sign, arguments.stream().map(form -> form.over(newColumns)).toList());
  }

  @Override
  public boolean restricts() {
    return false;
  }

  @Override
  public String describe(Names names) {
    return arguments.stream()
        .limit(MOST_SHOWN)
        .map(form -> form.describe(names))
        .collect(
            Collectors.joining(", ", word() + "(", arguments.size() > MOST_SHOWN ? ", ...)" : ")"));
  }

  @Override
  String word() {
    return sign > 0 ? "max" : "min";
  }

  @Override
  void settle(double[] values) {
    values[result] = sign * greatest(form -> form.valueAt(values)) + 0.0;
  }

  @Override
  void imply(ImpliedBounds bounds) {
    LinearForm value = LinearForm.of(result).times(sign);
    bounds.restrict(value, greatest(bounds::least), greatest(bounds::greatest));
    arguments.forEach(
        form ->
            bounds.restrict(form.times(sign), Double.NEGATIVE_INFINITY, bounds.greatest(value)));
  }

  private double greatest(ToDoubleFunction<LinearForm> measure) {
    return arguments.stream()
        .map(form -> form.times(sign))
        .mapToDouble(measure)
        .max()
        .orElseThrow();
  }

  @Override
  void push(Pushes pushes) {
    arguments.forEach(form -> pushes.add(form, pushes.isDown(result), pushes.isUp(result)));
  }

  @Override
  Choice state(Helpers helpers, Pushes pushes) {
    boolean mayFallShort = sign > 0 ? pushes.isDown(result) : pushes.isUp(result);
    boolean mayOvershoot = sign > 0 ? pushes.isUp(result) : pushes.isDown(result);
    List<LinearForm> forms =
        arguments.stream().map(form -> helpers.probe(form).times(sign)).toList();
    LinearForm value = LinearForm.of(result).times(sign);
    List<LinearForm> leads =
        forms.stream().map(form -> helpers.probe(value.plus(-1, form))).toList();
    if (mayOvershoot && !helpers.isForProofs()) {
      int[] sure = contenders(forms, helpers.plainBounds()::greatest);
      if (sure.length == 1) {
        helpers.row("is" + (sure[0] + 1), leads.get(sure[0]), 0, 0);
        return Choice.CONVEX_IN_BOUNDS;
      }
    }
    for (int k = 0; k < leads.size() && mayFallShort; k++) {
      helpers.atMostZero("beats" + (k + 1), leads.get(k).times(-1));
    }
    if (!mayOvershoot) {
      return mayFallShort ? Choice.CONVEX : Choice.UNUSED;
    }
    int[] live = contenders(forms, helpers::greatest);
    if (live.length == 1) {
      helpers.atMostZero("is" + (live[0] + 1), leads.get(live[0]));
      return Choice.CONVEX_IN_BOUNDS;
    }
    int[] wins = new int[live.length];
    Choice choice = Choice.BINARIES;
    for (int k = 0; k < live.length; k++) {
      wins[k] = helpers.binary("wins" + (live[k] + 1));
      choice =
          choice.and(
              helpers.whenever("is" + (live[k] + 1), LinearForm.of(wins[k]), leads.get(live[k])));
    }
    double[] ones = DoubleStream.generate(() -> 1).limit(wins.length).toArray();
    helpers.equate("one", new LinearForm(wins, ones, 0), LinearForm.constant(1));
    return choice == Choice.BIG_M ? Choice.BINARIES : choice;
  }

  /** The form with the highest lower bound, and those that can exceed that. */
  private static int[] contenders(List<LinearForm> forms, ToDoubleFunction<LinearForm> greatest) {
    double[] least =
        forms.stream().mapToDouble(form -> -greatest.applyAsDouble(form.times(-1))).toArray();
    int best =
        IntStream.range(0, least.length)
            .reduce((a, b) -> least[b] > least[a] ? b : a)
            .orElseThrow();
    return IntStream.range(0, least.length)
        .filter(k -> k == best || greatest.applyAsDouble(forms.get(k)) > least[best])
        .toArray();
  }
}
