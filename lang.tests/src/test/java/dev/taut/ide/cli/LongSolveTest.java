package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongSolveTest {
  /** Solutions come at once, and the proof would take hours. */
  private static final String MARKET_SPLIT =
      """
      param share{1..7, 1..60} := floor(Uniform(0, 100));
      var x{1..60} binary; var over{1..7} >= 0; var under{1..7} >= 0;
      s.t. half{i in 1..7}: sum{j in 1..60} share[i,j] * x[j] - over[i] + under[i] = 1500;
      minimize miss: sum{i in 1..7} (over[i] + under[i]);
      """;

  @TempDir Path folder;

  @Test
  void showsProgressOnATerminalUntilCtrlCAndThenTheBestSolution() throws Exception {
    assumeTrue(canBeInterrupted(), "this process ignores Ctrl-C, as background jobs do");
    StringWriter error =
        new StringWriter() {
          private boolean isPressed;

          @Override
          public void flush() {
            if (!isPressed && toString().contains("gap")) {
              isPressed = true;
              pressCtrlC();
            }
          }
        };
    StringWriter out = new StringWriter();
    Cli cli = new Cli(new Terminal(new PrintWriter(out), new PrintWriter(error), true));
    String model = new Sandbox(folder).write("a.mod", MARKET_SPLIT).toString();
    assertThat(cli.run("solve", model, "--time-limit", "60")).isEqualTo(ExitStatus.STOPPED);
    assertThat(error.toString()).containsPattern("\r[\\d.]+ s, .*best .*, bound 0, gap 100.00%");
    assertThat(error.toString()).contains("\r\u001b[K").doesNotContain("\r59.");
    assertThat(out.toString()).contains("Stopped with a solution: miss = ");
  }

  @Test
  void aTimeLimitGivesTheBestSolutionAndNoProgressInAPipe() {
    Sandbox sandbox = new Sandbox(folder);
    sandbox.write("a.mod", MARKET_SPLIT);
    Sandbox.Run run =
        sandbox.taut("solve a.mod --engine builtin --time-limit 1.5 --no-node-presolve --json");
    assertThat(run.status()).isEqualTo(ExitStatus.STOPPED.code());
    JsonObject report = run.json();
    assertThat(report.get("status").getAsString()).isEqualTo("feasible");
    assertThat(report.get("engine").getAsString()).isEqualTo("builtin");
    assertThat(report.get("bound").getAsDouble()).isLessThan(report.get("objective").getAsDouble());
    assertThat(report.getAsJsonObject("values").size()).isEqualTo(74);
    assertThat(run.error()).doesNotContain("\r");
  }

  private static boolean canBeInterrupted() throws ReflectiveOperationException {
    Class<?> handlers = Class.forName("sun.misc.SignalHandler");
    Object ignore = handlers.getField("SIG_IGN").get(null);
    Method handle = interrupt().getClass().getMethod("handle", interrupt().getClass(), handlers);
    Object usual = handle.invoke(null, interrupt(), handlers.getField("SIG_DFL").get(null));
    handle.invoke(null, interrupt(), usual);
    return usual != ignore;
  }

  private static void pressCtrlC() {
    try {
      interrupt().getClass().getMethod("raise", interrupt().getClass()).invoke(null, interrupt());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static Object interrupt() throws ReflectiveOperationException {
    return Class.forName("sun.misc.Signal").getConstructor(String.class).newInstance("INT");
  }
}
