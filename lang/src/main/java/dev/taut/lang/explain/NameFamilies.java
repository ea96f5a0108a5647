package dev.taut.lang.explain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Sorts the rows, columns or sets of a matrix file into the families that their names suggest. */
final class NameFamilies {
  /** Fewer names that start with the same word, as `max_wood` and `max_paint` do, stay apart. */
  private static final int LEAST_WITH_ONE_WORD = 10;

  private final Group[] groups;

  NameFamilies(Kind kind, int count, IntFunction<String> names) {
    String[] stems = new String[count];
    Arrays.setAll(stems, index -> stem(names.apply(index)));
    Map<String, Integer> words = new HashMap<>();
    Arrays.stream(stems).distinct().forEach(stem -> words.merge(firstWord(stem), 1, Integer::sum));
    Map<String, Integer> sizes = new HashMap<>();
    for (int index = 0; index < count; index++) {
      String word = firstWord(stems[index]);
      if (words.getOrDefault(word, 0) >= LEAST_WITH_ONE_WORD) {
        stems[index] = word;
      }
      sizes.merge(stems[index], 1, Integer::sum);
    }
    Map<String, Group> families = new HashMap<>();
    groups = new Group[count];
    Arrays.setAll(
        groups,
        index ->
            families.computeIfAbsent(
                stems[index],
                stem -> {
                  int size = sizes.getOrDefault(stem, 1);
                  String name = size == 1 ? names.apply(index) : label(stem, names.apply(index));
                  return new Group(kind, null, name, index, size);
                }));
  }

  Group of(int index) {
    return groups[index];
  }

  /** A name up to and with its first bracket, or else up to its first digit, which becomes 0. */
  private static String stem(String name) {
    int digit = -1;
    for (int k = 0; k < name.length(); k++) {
      char character = name.charAt(k);
      if (character == '(' || character == '[') {
        return name.substring(0, k + 1);
      }
      digit = digit < 0 && Character.isDigit(character) ? k : digit;
    }
    return digit < 0 ? name : name.substring(0, digit) + "0";
  }

  private static String firstWord(String stem) {
    int end = stem.indexOf('_', 1);
    return end < 0 || stem.endsWith("(") || stem.endsWith("[") ? stem : stem.substring(0, end + 1);
  }

  private static String label(String stem, String firstName) {
    return switch (stem.charAt(stem.length() - 1)) {
      case '(' -> stem + "...)";
      case '[' -> stem + "...]";
      case '0' -> firstName + "...";
      default -> stem + "...";
    };
  }
}
