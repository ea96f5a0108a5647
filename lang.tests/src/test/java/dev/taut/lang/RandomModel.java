package dev.taut.lang;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Writes a well-typed model that uses most operators and runs without an error. */
public final class RandomModel {
  private final Random random;
  private final List<String> indices = new ArrayList<>();
  private int serial;

  private RandomModel(Random random) {
    this.random = random;
  }

  public static String generate(Random random) {
    RandomModel model = new RandomModel(random);
    StringBuilder text =
        new StringBuilder(
            """
        set I := 1..4;
        set M{i in I} within I := i..4;
        set E within I cross I;
        param a{I, I} default 0;
        """);

    text.append(
        model.over("I", i -> "param b{" + i + " in I} := " + model.number(2) + ";\n", false));
    text.append(model.over("I", i -> "var x{" + i + " in I} >= -b[" + i + "] ^ 2, <= 9;\n", false));
    text.append("var y{I, I} ")
        .append(model.pick("integer >= 0, <= 5", "binary", ">= 1", ""))
        .append(";\n");
    text.append(model.pick("minimize", "maximize"))
        .append(" goal: ")
        .append(model.linear(3))
        .append(";\n");
    for (int k = 0; k < 6; k++) {
      String name = "s.t. c" + k;
      text.append(
          model.over(
              model.set(1), domain -> name + domain + ": " + model.relation() + ";\n", true));
    }
    text.append("data;\nset E :=");
    StringBuilder values = new StringBuilder(";\nparam a :=");
    for (int cell = 0; cell < 16; cell++) {
      String pair = " " + (cell / 4 + 1) + " " + (cell % 4 + 1);
      text.append(random.nextBoolean() ? pair : "");
      values.append(random.nextBoolean() ? pair + " " + (random.nextInt(13) - 6) / 2.0 : "");
    }
    return text.append(values).append(";\nend;\n").toString();
  }

  private String relation() {
    return random.nextInt(4) == 0
        ? "-20 <= " + linear(2) + " <= abs(" + number(1) + ")"
        : linear(3) + pick(" <= ", " >= ", " = ") + linear(1);
  }

  /** Brings a new index into scope for the body, which gets its name or else a whole domain. */
  private String over(String set, Function<String, String> body, boolean asDomain) {
    String entry =
        random.nextInt(3) == 0
            ? "(" + index() + " + 0, i" + serial + ") in E"
            : "i" + serial + " in " + set;
    int outer = indices.size();
    indices.add("i" + serial++);
    if (asDomain && random.nextBoolean()) {
      entry += ", i" + serial + " in " + set(0);
      indices.add("i" + serial++);
    }
    String condition = random.nextBoolean() ? ": " + condition(0) + " and " + condition(0) : "";
    String text = body.apply(asDomain ? "{" + entry + condition + "}" : indices.get(outer));
    indices.subList(outer, indices.size()).clear();
    return text;
  }

  private String linear(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 9)) {
      case 0 -> "x[" + index() + "]";
      case 1 -> "y[" + index() + ", " + index() + "]";
      case 2 -> linear(depth - 1) + pick(" + ", " - ") + linear(depth - 1);
      case 3 -> "(" + number(1) + ") * (" + linear(depth - 1) + ")";
      case 4 ->
          "("
              + linear(depth - 1)
              + " + "
              + number(1)
              + ") / "
              + pick("2", "4", "-8")
              + " * b["
              + index()
              + "]";
      case 5 -> "(-" + "(" + linear(depth - 1) + "))";
      case 6 ->
          "(if "
              + condition(1)
              + " then "
              + linear(depth - 1)
              + pick("", " else " + linear(0))
              + ")";
      default -> over(set(1), domain -> "sum" + domain + " (" + linear(depth - 1) + ")", true);
    };
  }

  private String number(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 9)) {
      case 0 -> Integer.toString(random.nextInt(5));
      case 1 -> index();
      case 2 -> "a[" + index() + ", " + index() + "]";
      case 3 ->
          "("
              + number(depth - 1)
              + pick(" + ", " - ", " * ", " less ", " mod ")
              + number(depth - 1)
              + ")";
      case 4 -> pick("abs", "floor", "ceil", "round", "trunc") + "(" + number(depth - 1) + " / 2)";
      case 5 -> pick("min", "max") + "(" + number(depth - 1) + ", " + number(depth - 1) + " div 2)";
      case 6 -> "card(" + set(depth - 1) + ")";
      case 7 ->
          "(if " + condition(depth - 1) + " then " + number(depth - 1) + " else " + number(0) + ")";
      default -> over(set(0), domain -> "(sum" + domain + " " + number(depth - 1) + ")", true);
    };
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 7)) {
      case 0 -> number(0) + pick(" < ", " <= ", " = ", " <> ", " >= ", " > ") + number(0);
      case 1 -> "(" + index() + ", " + index() + ")" + pick(" in E", " not in E");
      case 2 -> index() + " in " + set(depth);
      case 3 -> "(" + condition(depth - 1) + pick(" or ", " and ") + condition(depth - 1) + ")";
      case 4 -> "not (" + condition(depth - 1) + ")";
      case 5 -> set(0) + " within " + set(0);
      default ->
          over(
              set(0),
              domain -> "(" + pick("exists", "forall") + domain + " " + condition(0) + ")",
              true);
    };
  }

  /** A subset of I. */
  private String set(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 6)) {
      case 0 -> "I";
      case 1 -> "(" + index() + ".." + index() + pick("", " by 2") + ")";
      case 2 -> "{" + index() + "}";
      case 3 -> "M[" + index() + "]";
      case 4 ->
          "("
              + set(depth - 1)
              + pick(" union ", " inter ", " diff ", " symdiff ")
              + set(depth - 1)
              + ")";
      default -> "(if " + condition(0) + " then " + set(depth - 1) + " else " + set(0) + ")";
    };
  }

  private String index() {
    return indices.isEmpty() || random.nextInt(4) == 0
        ? Integer.toString(1 + random.nextInt(4))
        : indices.get(random.nextInt(indices.size()));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
