package dev.taut.ide;

import dev.taut.ide.cli.Cli;
import dev.taut.ide.cli.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] unused) throws IOException {
    Path folder = Files.createTempDirectory("taut");
    Path model = folder.resolve("rehearsal.mod");
    Path matrix = folder.resolve("rehearsal.mps");
    Path lp = folder.resolve("rehearsal.lp");
    Path out = folder.resolve("rehearsal.txt");
    try (InputStream text = Rehearsal.class.getResourceAsStream("rehearsal.mod")) {
      Files.copy(text, model);
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      Cli cli = Main.cli(new Terminal(nowhere, nowhere, false));
      cli.run("check", model.toString());
      cli.run("compile", model.toString(), "-o", matrix.toString());
      cli.run("solve", model.toString());
      cli.run("solve", matrix.toString(), "--method", "none", "--json");
      cli.run("solve", matrix.toString(), "--engine", "highs");
      cli.run("glpsol", "-m", model.toString(), "--wlp", lp.toString(), "-w", out.toString());
      cli.run(
          "glpsol",
          "--lp",
          lp.toString(),
          "--nomip",
          "--wglp",
          matrix.toString(),
          "-o",
          out.toString());
    } finally {
      Files.deleteIfExists(lp);
      Files.deleteIfExists(out);
      Files.deleteIfExists(model);
      Files.deleteIfExists(matrix);
      Files.delete(folder);
    }
  }
}
