package dev.taut.runtime.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoLogFileTest {
  @TempDir Path folder;

  private Path save(Presolved presolved) {
    Path file = folder.resolve("saved.log");
    new UndoLogFile(presolved.log(), WrittenNames.of(presolved.reduced(), Path.of("a.lp")))
        .write(file);
    return file;
  }

  @Test
  void aLogReadBackUndoesAsTheOriginalDoes() {
    Set<Class<?>> kinds = new HashSet<>();
    Random random = new Random(1);
    for (int seed = 0; seed < 300; seed++) {
      Set<RuleName> rules = EnumSet.allOf(RuleName.class);
      rules.removeIf(rule -> random.nextInt(3) > 0);
      Problem problem = new RandomProblem(seed).disguised();
      Presolved presolved = Presolver.run(problem, rules, Budget.UNLIMITED);
      presolved.log().reductions().forEach(reduction -> kinds.add(reduction.getClass()));
      Size size = presolved.reduced().size();
      Solution point =
          new Solution(
              random.doubles(size.columns()).toArray(),
              random.doubles(size.rows(), -1, 1).toArray(),
              random.doubles(size.columns(), -1, 1).toArray());
      UndoLog read = UndoLogFile.read(save(presolved)).log();
      assertThat(read.postsolve(point).values()).isEqualTo(presolved.postsolve(point).values());
      assertThat(read.postsolve(point).duals()).isEqualTo(presolved.postsolve(point).duals());
      assertThat(Examples.rows(read.original())).isEqualTo(Examples.rows(problem));
      assertThat(read.original().sets()).hasSameSizeAs(problem.sets());
    }
    assertThat(kinds).hasSize(10);
  }

  @Test
  void refusesALogThatIsCutShortOrChanged() throws IOException {
    Path file = save(Examples.presolve("Maximize x\nSubject To x <= 1", Method.FULL));
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 4;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        assertThatThrownBy(() -> UndoLogFile.read(file)).isInstanceOf(InputException.class);
      }
    }
  }

  @Test
  void namesAVersionThatItCannotRead() throws IOException {
    Path file = Files.writeString(folder.resolve("new.log"), "taut undo log 2\n");
    assertThatThrownBy(() -> UndoLogFile.read(file))
        .hasMessage("the undo log has version 2, and this Taut reads 1");
  }
}
