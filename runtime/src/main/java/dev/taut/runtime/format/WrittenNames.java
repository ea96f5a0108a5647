package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The names under which another solver knows the rows and columns of a written problem. */
@Internal
public record WrittenNames(List<String> rows, List<String> columns) {
  /** An LP file has a range's upper side as a second row, whose name ends like this. */
  public static final String UPPER_SIDE = LpWriter.UPPER_SIDE;

  /** The names that {@link ProblemFiles#write} gives the problem in this file. */
  public static WrittenNames of(Problem problem, Path file) {
    NameStyle style = ProblemFiles.isMps(file) ? NameStyle.MPS : NameStyle.LP;
    return new WrittenNames(
        list(LegalNames.ofRows(problem, style).rows(), problem.rows()),
        list(LegalNames.ofColumns(problem, style), problem.columns()));
  }

  private static List<String> list(Names names, int count) {
    return IntStream.range(0, count).mapToObj(names.forOneThread()::name).toList();
  }
}
