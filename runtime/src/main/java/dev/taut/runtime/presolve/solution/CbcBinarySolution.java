package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What CBC's {@code saveSolution} writes, with all the digits that its text file drops: the counts
 * of rows and columns, the objective, then activities, duals, values and reduced costs by position.
 * It has no status.
 */
final class CbcBinarySolution {
  private static final int HEAD = 2 * Integer.BYTES + Double.BYTES;

  private CbcBinarySolution() {}

  /** Empty unless the file's length is just what its first bytes announce. */
  static Optional<SolutionFile> read(Path file, WrittenNames names) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream stream = Files.newInputStream(file)) {
      ByteBuffer head = ByteBuffer.wrap(stream.readNBytes(HEAD)).order(ByteOrder.LITTLE_ENDIAN);
      if (head.limit() < HEAD) {
        return Optional.empty();
      }
      int rows = head.getInt();
      int columns = head.getInt();
      if (rows < 0 || Files.size(file) != HEAD + 2L * Double.BYTES * ((long) rows + columns)) {
        return Optional.empty();
      }
      if (columns != names.columns().size()) {
        throw new InputException(
            file,
            "the solution has "
                + columns
                + " columns, and the reduced problem "
                + names.columns().size());
      }
      stream.skipNBytes((long) Double.BYTES * rows);
      double[] duals = numbers(stream, rows);
      double[] values = numbers(stream, columns);
      Solution solution =
          rows == names.rows().size()
              ? new Solution(values, duals, numbers(stream, columns))
              : Solution.of(values);
      return Optional.of(new SolutionFile(Status.FEASIBLE, solution));
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  private static double[] numbers(InputStream stream, int count) throws IOException {
    double[] numbers = new double[count];
    ByteBuffer bytes = ByteBuffer.wrap(stream.readNBytes(Double.BYTES * count));
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
    return numbers;
  }
}
