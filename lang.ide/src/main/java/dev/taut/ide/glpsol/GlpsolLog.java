package dev.taut.ide.glpsol;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.glpk.GlpkText;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** glpsol's terminal: one stream for everything, with a copy for {@code --log} as it comes. */
public final class GlpsolLog extends Writer {
  private final PrintWriter terminal;
  private PrintWriter copy = new PrintWriter(Writer.nullWriter());
  private @Nullable Path file;
  private boolean isInLine;

  public GlpsolLog(PrintWriter terminal) {
    this.terminal = terminal;
  }

  public void copyTo(Path target) {
    try {
      copy = new PrintWriter(Files.newBufferedWriter(target));
      file = target;
    } catch (IOException fault) {
      throw FileFaults.writing(target, fault);
    }
  }

  /** A line of its own, shown at once. */
  public void say(String line) {
    print((isInLine ? "\n" : "") + line + "\n");
    flush();
  }

  public void print(String text) {
    write(text.toCharArray(), 0, text.length());
  }

  public void saySize(Problem problem) {
    say(
        Spelling.count(problem.rows(), "row")
            + ", "
            + Spelling.count(problem.columns(), "column")
            + ", "
            + Spelling.count(problem.size().nonzeros(), "non-zero"));
  }

  /** What {@code --check} ends with. */
  public void sayCharacteristics(Problem problem) {
    say("--- Problem Characteristics ---");
    sayCount("Number of rows               =", problem.rows());
    sayCount("Number of columns            =", problem.columns());
    sayCount("Number of non-zeros (matrix) =", problem.size().nonzeros());
    sayCount(
        "Number of non-zeros (objrow) =",
        IntStream.range(0, problem.columns()).filter(column -> problem.cost(column) != 0).count());
  }

  private void sayCount(String label, long count) {
    say(label + " " + GlpkText.flushRight(Long.toString(count), 8));
  }

  @Override
  public void write(char[] text, int from, int length) {
    terminal.write(text, from, length);
    copy.write(text, from, length);
    isInLine = length == 0 ? isInLine : text[from + length - 1] != '\n';
  }

  @Override
  public void flush() {
    terminal.flush();
    copy.flush();
  }

  @Override
  public void close() {
    flush();
    copy.close();
    if (file != null && copy.checkError()) {
      throw new InputException(file, "the log could not be written in full");
    }
  }
}
