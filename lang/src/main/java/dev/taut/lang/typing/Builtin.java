package dev.taut.lang.typing;

import dev.taut.lang.diagnostic.Spelling;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** The built-in functions, with the arguments that they take. */
public enum Builtin {
  ABS("abs", 1, 1),
  ATAN("atan", 1, 2),
  CARD("card", 1, 1),
  CEIL("ceil", 1, 1),
  COS("cos", 1, 1),
  EXP("exp", 1, 1),
  FIRST("first", 1, 1),
  FLOOR("floor", 1, 1),
  GMTIME("gmtime", 0, 0),
  IRAND224("Irand224", 0, 0),
  LAST("last", 1, 1),
  LENGTH("length", 1, 1),
  LOG("log", 1, 1),
  LOG10("log10", 1, 1),
  MAX("max", 1, Integer.MAX_VALUE),
  MEMBER("member", 2, 2),
  MIN("min", 1, Integer.MAX_VALUE),
  NEXT("next", 1, 3),
  NEXTW("nextw", 1, 3),
  NORMAL("Normal", 2, 2),
  NORMAL01("Normal01", 0, 0),
  ORD("ord", 1, 2),
  PREV("prev", 1, 3),
  PREVW("prevw", 1, 3),
  ROUND("round", 1, 2),
  SIN("sin", 1, 1),
  SQRT("sqrt", 1, 1),
  STR2TIME("str2time", 2, 2),
  SUBSTR("substr", 2, 3),
  TAN("tan", 1, 1),
  TIME2STR("time2str", 2, 2),
  TRUNC("trunc", 1, 2),
  UNIFORM("Uniform", 2, 2),
  UNIFORM01("Uniform01", 0, 0);

  private final String label;
  private final int fewest;
  private final int most;

  Builtin(String label, int fewest, int most) {
    this.label = label;
    this.fewest = fewest;
    this.most = most;
  }

  public static Optional<Builtin> named(String name) {
    for (Builtin function : values()) {
      if (function.label.equals(name)) {
        return Optional.of(function);
      }
    }
    return Optional.empty();
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(function -> function.label).toList();
  }

  public boolean isRandom() {
    return this == IRAND224
        || this == NORMAL
        || this == NORMAL01
        || this == UNIFORM
        || this == UNIFORM01;
  }

  boolean takes(int arguments) {
    return fewest <= arguments && arguments <= most;
  }

  String describeArguments() {
    if (most == Integer.MAX_VALUE) {
      return "at least one argument";
    }
    return (fewest == most ? "" : fewest + (most > fewest + 1 ? " to " : " or "))
        + Spelling.count(most, "argument");
  }

  /** Whether it gives a member of an ordered set. */
  public boolean picksMember() {
    return EnumSet.of(FIRST, LAST, MEMBER, NEXT, NEXTW, PREV, PREVW).contains(this);
  }

  Type result() {
    return picksMember() || this == SUBSTR || this == TIME2STR ? Type.SYMBOL : Type.NUMBER;
  }
}
