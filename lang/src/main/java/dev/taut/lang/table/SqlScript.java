package dev.taut.lang.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The SQL of a {@code table} statement. As in glpsol, its arguments are joined by spaces, and one
 * that ends in a semicolon ends a statement.
 *
 * @param last a query, a template with a {@code ?} for each field, or the name of a table
 */
record SqlScript(List<String> before, String last) {
  private static final Pattern QUERY = Pattern.compile("(?is)[\\s(]*+(select|with|values)\\b.+");

  static SqlScript of(List<String> arguments) {
    List<String> statements = new ArrayList<>();
    StringBuilder open = new StringBuilder();
    for (String argument : arguments) {
      String text = argument.stripTrailing();
      if (text.endsWith(";")) {
        statements.add(open.append(text, 0, text.length() - 1).toString().strip());
        open.setLength(0);
      } else {
        open.append(argument).append(' ');
      }
    }
    if (!open.toString().isBlank() || statements.isEmpty()) {
      statements.add(open.toString().strip());
    }
    String last = statements.remove(statements.size() - 1);
    return new SqlScript(statements, last);
  }

  boolean endsInQuery() {
    return QUERY.matcher(last).matches();
  }

  boolean endsInTemplate() {
    return last.contains("?");
  }

  /** A second statement could end the read-only transaction, so any semicolon counts as one. */
  boolean mayWrite() {
    return !before.isEmpty() || last.contains(";");
  }
}
