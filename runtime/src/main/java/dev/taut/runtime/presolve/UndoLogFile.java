package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.presolve.rule.UndoRecords;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * An undo log on disk, with the names that the reduced problem was written under. The file is a
 * line of text with the version, the fields, and their CRC-32.
 */
@Internal
public record UndoLogFile(UndoLog log, WrittenNames names) {
  private static final String HEADING = "taut undo log ";
  private static final int VERSION = 1;
  private static final Pattern FIRST_LINE = Pattern.compile(HEADING + "(\\d{1,9})\r?\n");
  private static final int LONGEST_FIRST_LINE = 32;

  /** Maps a solution of the written problem, which may end in a {@link ConstantColumn}. */
  public Solution postsolve(Solution written) {
    int columns = log.columns().length;
    double[] reducedCosts = written.reducedCosts();
    return log.postsolve(
        new Solution(
            Arrays.copyOf(written.values(), columns),
            written.duals(),
            reducedCosts == null ? null : Arrays.copyOf(reducedCosts, columns)));
  }

  public void write(Path file) {
    OutputFile.write(
        file,
        stream -> {
          stream.write((HEADING + VERSION + "\n").getBytes(StandardCharsets.US_ASCII));
          CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32());
          DataOutputStream fields = new DataOutputStream(new BufferedOutputStream(checked));
          writeFields(new FieldWriter(fields));
          fields.flush();
          fields.writeInt((int) checked.getChecksum().getValue());
          fields.flush();
        });
  }

  private void writeFields(FieldWriter out) throws IOException {
    ProblemFields.write(log.original(), out);
    writeLines(log.rows(), names.rows(), out);
    writeLines(log.columns(), names.columns(), out);
    out.index(log.reductions().size());
    for (Reduction reduction : log.reductions()) {
      UndoRecords.write(reduction, out);
    }
    for (String name : names.columns().subList(log.columns().length, names.columns().size())) {
      out.text(name);
    }
  }

  private static void writeLines(int[] lines, List<String> names, FieldWriter out)
      throws IOException {
    out.index(lines.length);
    for (int k = 0; k < lines.length; k++) {
      out.index(lines[k]).text(names.get(k));
    }
  }

  /** Faults are {@link InputException}s. */
  public static UndoLogFile read(Path file) {
    ByteBuffer bytes = ByteBuffer.wrap(body(file));
    try {
      bytes.limit(bytes.limit() - Integer.BYTES);
      CRC32 checksum = new CRC32();
      checksum.update(bytes.duplicate());
      if ((int) checksum.getValue() != ByteBuffer.wrap(bytes.array()).getInt(bytes.limit())) {
        throw new IllegalArgumentException("its checksum is wrong");
      }
      return readFields(bytes);
    } catch (IllegalArgumentException | BufferUnderflowException fault) {
      throw new InputException(file, "the undo log is damaged or cut short; run presolve again");
    }
  }

  private static byte[] body(Path file) {
    FileFaults.refuseFolder(file);
    try (InputStream stream = Files.newInputStream(file)) {
      StringBuilder line = new StringBuilder();
      for (int next = 0; next != '\n' && line.length() < LONGEST_FIRST_LINE; ) {
        next = stream.read();
        line.append((char) next);
      }
      Matcher heading = FIRST_LINE.matcher(line);
      if (!heading.matches()) {
        throw new InputException(file, "this is not an undo log; `taut presolve --log` writes one");
      }
      if (Integer.parseInt(heading.group(1)) != VERSION) {
        throw new InputException(
            file,
            "the undo log has version " + heading.group(1) + ", and this Taut reads " + VERSION);
      }
      return stream.readAllBytes();
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  private static UndoLogFile readFields(ByteBuffer bytes) {
    Problem original = ProblemFields.read(bytes);
    FieldReader in = new FieldReader(bytes, original.rows(), original.columns());
    WrittenNames names = new WrittenNames(new ArrayList<>(), new ArrayList<>());
    int[] rows = readLines(in, original.rows(), names.rows());
    int[] columns = readLines(in, original.columns(), names.columns());
    List<Reduction> reductions = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      reductions.add(UndoRecords.read(in));
    }
    while (bytes.hasRemaining()) {
      names.columns().add(in.text());
    }
    return new UndoLogFile(new UndoLog(original, rows, columns, reductions), names);
  }

  private static int[] readLines(FieldReader in, int limit, List<String> names) {
    int[] lines = new int[in.count()];
    for (int k = 0; k < lines.length; k++) {
      lines[k] = in.index(limit);
      names.add(in.text());
    }
    return lines;
  }
}
