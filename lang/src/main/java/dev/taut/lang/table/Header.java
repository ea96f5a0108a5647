package dev.taut.lang.table;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.BadValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The search for the record that names all the wanted fields. It remembers the nearest miss. */
final class Header {
  /** How many records that are not empty may be tried. */
  static final int SEARCH = 20;

  /** The field that counts the records, unless the table has one of that name. */
  private static final String RECORD_NUMBER = "RECNO";

  private final List<String> fields;
  private List<String> nearest = List.of();
  private List<String> missing;
  private int tried;

  Header(List<String> fields) {
    this.fields = fields;
    this.missing = fields;
  }

  /** The positions of the fields in a table that has but one candidate. */
  static int[] positions(List<String> fields, List<String> names, String table) {
    Header header = new Header(fields);
    return header.positionsIn(names).orElseThrow(() -> header.missingFrom(table));
  }

  /** Empty unless the names have all fields. A position of -1 stands for the record's number. */
  Optional<int[]> positionsIn(List<String> names) {
    List<String> given = names.stream().filter(name -> !name.isEmpty()).toList();
    List<String> lacking =
        fields.stream()
            .filter(field -> !field.equals(RECORD_NUMBER) && find(field, names) < 0)
            .toList();
    if (lacking.isEmpty()) {
      return Optional.of(fields.stream().mapToInt(field -> find(field, names)).toArray());
    }
    tried += given.isEmpty() ? 0 : 1;
    if (lacking.size() < missing.size()
        || (lacking.size() == missing.size() && given.size() > nearest.size())) {
      missing = lacking;
      nearest = given;
    }
    return Optional.empty();
  }

  boolean hasGivenUp() {
    return tried >= SEARCH;
  }

  BadValue missingFrom(String table) {
    String suggestion = Spelling.suggestion(missing.get(0), nearest);
    return new BadValue(
        table
            + " has no field `"
            + missing.get(0)
            + "`"
            + (suggestion.isEmpty() && !nearest.isEmpty()
                ? "; it has " + String.join(", ", nearest.stream().limit(Limits.ERRORS).toList())
                : suggestion));
  }

  /**
   * The position of a field among names, or -1. An exact match wins; otherwise letter case, spaces
   * and underscores do not count.
   */
  static int find(String field, List<String> header) {
    List<String> names =
        header.contains(field) ? header : header.stream().map(Header::loosely).toList();
    String wanted = header.contains(field) ? field : loosely(field);
    if (names.indexOf(wanted) != names.lastIndexOf(wanted)) {
      throw new BadValue("the table has two fields that could be `" + field + "`");
    }
    return names.indexOf(wanted);
  }

  private static String loosely(String name) {
    return name.replaceAll("[\\h\\v_]", "").toLowerCase(Locale.ROOT);
  }
}
