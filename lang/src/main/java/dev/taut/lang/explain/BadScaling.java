package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reports coefficients that span too many powers of ten, and the change of unit that helps most.
 */
public final class BadScaling {
  /** Solvers' tolerances are near the inverse of this. */
  private static final double WIDEST_RATIO = 1e9;

  private static final double LEAST_GAIN = 100;

  private record Entry(int row, int column, double size) {}

  /** Multiplies the entries of some rows or columns by a power of ten, which leaves this ratio. */
  private record Change(Group lines, int power, double ratio) {}

  private final Origins origins;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final int rows;
  private final int columns;

  private BadScaling(Origins origins) {
    this.origins = origins;
    this.problem = origins.formulation().problem();
    this.matrix = problem.byRow();
    this.rows = origins.count(Kind.ROW);
    this.columns = origins.count(Kind.COLUMN);
  }

  public static Optional<Finding> in(Origins origins) {
    return new BadScaling(origins).find();
  }

  private Optional<Finding> find() {
    Entry least = new Entry(-1, -1, Double.POSITIVE_INFINITY);
    Entry most = new Entry(-1, -1, 0);
    for (int row = 0; row < rows; row++) {
      for (int k = matrix.start(row), end = end(row); k < end; k++) {
        double size = Math.abs(matrix.value(k));
        if ((size < least.size || size > most.size) && matrix.index(k) < columns) {
          Entry entry = new Entry(row, matrix.index(k), size);
          least = size < least.size ? entry : least;
          most = size > most.size ? entry : most;
        }
      }
    }
    return most.size >= WIDEST_RATIO * least.size
        ? Optional.of(report(least, most))
        : Optional.empty();
  }

  /** No solver sees the entries of a row without limits. */
  private int end(int row) {
    boolean isFree =
        Double.isInfinite(problem.rowLower(row)) && Double.isInfinite(problem.rowUpper(row));
    return isFree ? matrix.start(row) : matrix.end(row);
  }

  private Finding report(Entry least, Entry most) {
    double ratio = most.size / least.size;
    Entry odder = least.size * most.size < 1 ? least : most;
    double[] ofRows = new double[2 * rows];
    double[] ofColumns = new double[2 * columns];
    for (int row = 0; row < rows; row++) {
      for (int k = matrix.start(row), end = end(row); k < end; k++) {
        if (matrix.index(k) < columns) {
          widen(ofRows, row, Math.abs(matrix.value(k)));
          widen(ofColumns, matrix.index(k), Math.abs(matrix.value(k)));
        }
      }
    }
    // Of equally good changes the first wins: the odder entry's, and a whole declaration's.
    Optional<Change> best =
        Stream.of(odder, least, most)
            .flatMap(entry -> candidates(entry).stream())
            .distinct()
            .map(lines -> change(lines, ofRows, ofColumns))
            .filter(change -> change.ratio * LEAST_GAIN <= ratio)
            .min(Comparator.comparingLong(change -> powers(change.ratio)));
    Group at = best.map(Change::lines).orElseGet(() -> origins.group(Kind.ROW, odder.row));
    String message =
        "coefficients span "
            + powers(ratio)
            + " powers of ten, from "
            + Wording.number(least.size)
            + " to "
            + Wording.number(most.size)
            + ", so solvers may err"
            + best.map(change -> "; " + advice(change) + " leaves " + powers(change.ratio))
                .orElse("");
    List<String> notes =
        new ArrayList<>(List.of("Smallest: " + describe(least), "Largest: " + describe(most)));
    if (best.isEmpty()) {
      notes.add(
          problem.isInteger(most.column)
              ? "If that is a big-M, use the least value that is valid."
              : "No one change of units helps much. If the smallest is noise or the largest stands for no limit, leave it out.");
    }
    List<String> members =
        Stream.of(least, most).map(entry -> problem.rowName(entry.row)).distinct().toList();
    return Finding.of(
            Code.BAD_SCALING,
            origins.place(
                at.kind(), at.count() == 1 || at.declaration() != null ? at.first() : odder.row),
            message,
            members,
            List.of(),
            Details.NONE)
        .withStanding(Origins.on(at.declaration()))
        .withNotes(notes);
  }

  /** A line's span is its least and its largest entry, or two zeros. */
  private static void widen(double[] spans, int line, double size) {
    spans[2 * line] = spans[2 * line] == 0 || size < spans[2 * line] ? size : spans[2 * line];
    spans[2 * line + 1] = size > spans[2 * line + 1] ? size : spans[2 * line + 1];
  }

  /** An entry's row and column, alone and with the rest of their declarations. */
  private List<Group> candidates(Entry entry) {
    List<Group> all = new ArrayList<>();
    for (Kind kind : List.of(Kind.ROW, Kind.COLUMN)) {
      int index = kind == Kind.ROW ? entry.row : entry.column;
      Group family = origins.group(kind, index);
      all.add(new Group(kind, family.declaration(), index, 1));
      if (family.declaration() != null) {
        all.add(0, family);
      }
    }
    all.removeIf(
        lines ->
            lines.kind() == Kind.COLUMN
                && IntStream.range(lines.first(), lines.first() + lines.count())
                    .anyMatch(problem::isInteger));
    return all;
  }

  /** Moves the middle of these lines' entries to the middle of the others. */
  private static Change change(Group lines, double[] ofRows, double[] ofColumns) {
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double[] most = {0, 0};
    double[] spans = lines.kind() == Kind.ROW ? ofRows : ofColumns;
    for (int line = 0; 2 * line < spans.length; line++) {
      int side = line >= lines.first() && line < lines.first() + lines.count() ? 1 : 0;
      least[side] =
          spans[2 * line] > 0 && spans[2 * line] < least[side] ? spans[2 * line] : least[side];
      most[side] = spans[2 * line + 1] > most[side] ? spans[2 * line + 1] : most[side];
    }
    int power =
        most[0] == 0
            ? 0
            : (int) Math.round(Math.log10(least[0] / least[1] * (most[0] / most[1])) / 2);
    double factor = Math.pow(10, power);
    return new Change(
        lines, power, Math.max(most[0], most[1] * factor) / Math.min(least[0], least[1] * factor));
  }

  private String advice(Change change) {
    Group lines = change.lines;
    Declaration declaration = lines.declaration();
    String name =
        Wording.code(
            lines.count() == 1 || declaration == null
                ? origins.name(lines.kind(), lines.first())
                : declaration.getName());
    String factor = "1e" + Math.abs(change.power);
    return lines.kind() == Kind.ROW
        ? (change.power > 0 ? "multiplying " : "dividing ") + name + " by " + factor
        : "measuring "
            + name
            + " in a unit "
            + factor
            + " times "
            + (change.power > 0 ? "larger" : "smaller");
  }

  private String describe(Entry entry) {
    return Wording.number(entry.size)
        + " on "
        + Wording.code(problem.columnName(entry.column))
        + " in "
        + Wording.code(problem.rowName(entry.row));
  }

  private static long powers(double ratio) {
    return Math.round(Math.log10(ratio));
  }
}
