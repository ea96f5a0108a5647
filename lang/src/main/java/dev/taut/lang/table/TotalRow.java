package dev.taut.lang.table;

import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.lang.value.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Finds a table's last row where it holds the sums of those above it. */
final class TotalRow {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(?<!\\p{L})((sub|grand)?total(s|e|t|es)?|totaal|sum(s|ma|me|a)?|somm[ae]|soma|all|overall"
              + "|(ins)?gesamt\\p{L}*|ergebnis|razem|celkem|toplam|yhteensä|итого|всего|合計|合计|總計|总计|Σ)(?!\\p{L})");

  /** Without a label, fewer numbers than this add up to the next too often by chance. */
  private static final int TELLING_TERMS = 4;

  /** The shown numbers are rounded, and their sum was taken before that. */
  private static final double ROUNDING = 0.01;

  private static final double EXACT = 1e-9;

  private TotalRow() {}

  /** The cell that labels the row, or its first. Under a label, one column of sums is enough. */
  static Optional<Cell> in(TableRecords table, IntPredicate isNumeric) {
    List<List<Cell>> rows = table.rows();
    if (rows.size() < 3) {
      return Optional.empty();
    }
    List<Cell> last = rows.get(rows.size() - 1);
    Optional<Cell> label =
        last.stream().filter(cell -> LABEL.matcher(cell.text()).find()).findFirst();
    int terms = 0;
    boolean areAllSums = true;
    for (int field = 0; field < last.size(); field++) {
      double total = NumberText.parse(last.get(field).text());
      if (isNumeric.test(field) && !Double.isNaN(total)) {
        double sum = 0;
        int nonzeros = 0;
        for (List<Cell> row : rows.subList(0, rows.size() - 1)) {
          double value = NumberText.parse(row.get(field).text());
          sum += value;
          nonzeros += value == 0 ? 0 : 1;
        }
        boolean isSum =
            Math.abs(sum - total) <= (label.isPresent() ? ROUNDING : EXACT) * Math.abs(total);
        areAllSums &= isSum;
        terms += isSum && total != 0 && (nonzeros > 1 || label.isPresent()) ? nonzeros : 0;
      }
    }
    if (label.isPresent()) {
      return terms > 0 ? label : Optional.empty();
    }
    return areAllSums && terms >= TELLING_TERMS ? Optional.of(last.get(0)) : Optional.empty();
  }
}
