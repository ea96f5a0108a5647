package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives {@code taut glpsol} its callers' command lines, and lets glpsol judge the files. */
class GlpsolTest {
  /** Its optimum is unique and not degenerate, so that every solver has the same basis. */
  private static final String MODEL =
      """
      set GOODS; param price{GOODS}; param wood{GOODS}; param hours{GOODS};
      var make{GOODS} %s >= 0, <= 25;
      var spare;
      s.t. timber: sum{g in GOODS} wood[g] * make[g] <= 61;
      maximize profit: sum{g in GOODS} price[g] * make[g] + 7;
      s.t. labour: 5 <= sum{g in GOODS} hours[g] * make[g] <= 40;
      s.t. rest: spare + make['desk'] = 3;
      solve;
      printf{g in GOODS} "%%s %%g %%g %%d\\n", g, make[g], make[g].dual, make[g].status;
      printf "%%g %%d %%d\\n", timber.dual, timber.status, rest.status;
      end;
      """;

  private static final String PLAN = "-m plan.mod -d plan.dat ";

  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void writePlan() {
    box = new Sandbox(folder);
    box.write("plan.mod", MODEL.formatted(""));
    box.write("whole.mod", MODEL.formatted("integer,"));
    box.write(
        "plan.dat",
        "param: GOODS: price wood hours := chair 30 1 2 desk 50 3 1 'bar/stool' 9 1 1;\nend;\n");
  }

  private String standIn(String arguments) {
    Sandbox.Run run = box.taut("glpsol " + arguments);
    assertThat(run.status()).as(run.out()).isZero();
    return run.out();
  }

  private String glpsol(String arguments) {
    return Peers.run(folder, "glpsol", arguments.split(" "));
  }

  /**
   * Runs both with one flag that names a file, and compares that up to the first rounding error.
   */
  private void assertSameFile(String arguments, String flag) {
    standIn(arguments + flag + " ours.txt");
    glpsol(arguments + flag + " theirs.txt");
    assertThat(words("ours.txt")).as(flag).isNotEmpty().isEqualTo(words("theirs.txt"));
  }

  private List<String> words(String file) {
    String text = box.read(file).split("Karush-Kuhn-Tucker|Integer feasibility")[0];
    return List.of(text.strip().replaceAll(" -0\\s", " 0 ").split("\\s+"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--wglp", "--wlp", "--wmps", "--wfreemps", "-o", "-w", "-y"})
  void writesTheFilesThatGlpsolDoes(String flag) {
    assertSameFile(PLAN, flag);
    assertSameFile("-m whole.mod -d plan.dat ", flag);
  }

  @Test
  void writesTheSameSensitivityReport() {
    assertSameFile(PLAN, "--ranges");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--nomip", "--min --nomip", "--name other", "--hide"})
  void flagsChangeTheResultAsInGlpsol(String flags) {
    assertSameFile("-m whole.mod -d plan.dat " + flags + " ", "--wglp");
    glpsol("-m whole.mod -d plan.dat " + flags + " -w theirs.txt");
    standIn("-m whole.mod -d plan.dat " + flags + " -w ours.txt");
    assertThat(verdict("ours.txt")).isEqualTo(verdict("theirs.txt"));
  }

  private String verdict(String file) {
    return box.read(file).lines().filter(line -> line.startsWith("s ")).findFirst().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"glp", "lp", "mps", "freemps"})
  void readsWhatGlpsolWrites(String format) {
    glpsol(PLAN + "--check --w" + format + " plan.txt");
    assertSameFile("--" + format + " plan.txt --max ", "-w");
  }

  @Test
  void runsTheStatementsAfterSolveOnAnotherSolversAnswer() {
    assertThat(standIn("--check " + PLAN + "--wfreemps plan.mps"))
        .contains("Number of rows               =        4")
        .doesNotContain("chair");
    box.write(
        "given.sol",
        "s mip 4 4 f 97\ni 1 3\ni 2 90\ni 3 6\ni 4 3\nj 1 3\nj 2 0\nj 3 0\nj 4 3\ne o f\n");
    assertThat(standIn("-m whole.mod -d plan.dat -r given.sol")).contains("chair 3 0", "desk 0 0");
    box.write("short.sol", "s mip 3 4 f 97\ne o f\n");
    Sandbox.Run run = box.taut("glpsol -m whole.mod -d plan.dat -r short.sol");
    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("short.sol:1");
  }

  @Test
  void glpsolNeedsNoPivotFromOurBasisAndWeTakeIts() {
    standIn(PLAN + "--cbg -w ours.sol");
    assertThat(glpsol(PLAN + "--ini ours.sol -w theirs.sol"))
        .containsPattern("\\* +0: obj = .*\\nOPTIMAL LP");
    assertThat(standIn(PLAN + "--ini theirs.sol")).containsPattern("\\* +0: obj = +1.181000000e");
  }

  @Test
  void checksABasisExactlyAndGivesAnInteriorSolutionFile() {
    assertThat(standIn(PLAN + "--xcheck"))
        .contains("rational arithmetic...\nOPTIMAL SOLUTION FOUND");
    standIn(PLAN + "--interior -w ours.sol");
    assertThat(verdict("ours.sol")).isEqualTo("s ipt 4 4 o 1181");
  }

  @Test
  void knowsEveryFlagThatGlpsolLists() {
    Set<String> refused = Set.of("--mincost", "--maxflow", "--cnf", "--wcnf");
    List<String> flags =
        Pattern.compile("(?<=\\s)--[a-z]+")
            .matcher(glpsol("--help"))
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(flags).hasSizeGreaterThan(70);
    for (String flag : flags) {
      String said = box.taut("glpsol " + flag).out();
      assertThat(said).as(flag).doesNotContain("Invalid option");
      assertThat(said.contains("'" + flag + "' is not supported"))
          .isEqualTo(refused.contains(flag));
    }
    assertThat(standIn("-m whole.mod -d plan.dat --cover --clique --gomory --mir"))
        .contains("INTEGER OPTIMAL SOLUTION FOUND");
  }

  @Test
  void endsWithGlpsolsStatus() {
    box.write("none.mod", "var x >= 0; s.t. low: x >= 5; s.t. high: x <= 4; minimize z: x; end;");
    assertThat(standIn("-m none.mod -w none.sol"))
        .containsSubsequence("PROBLEM HAS NO PRIMAL FEASIBLE SOLUTION", "[infeasible]");
    glpsol("-m none.mod -w theirs.sol");
    assertThat(verdict("none.sol")).isEqualTo(verdict("theirs.sol"));
    box.write("bad.mod", "var x >= ;");
    for (String wrong : List.of("-m bad.mod", "--lp absent.lp", "--fast", PLAN + "-o plan.dat")) {
      assertThat(box.taut("glpsol " + wrong).status()).as(wrong).isOne();
    }
    assertThat(box.read("plan.dat")).startsWith("param");
  }

  @Test
  void theLogAndTheVersionHaveTheFormThatCallersParse() {
    assertThat(standIn("--version")).startsWith("GLPSOL--GLPK LP/MIP Solver 5.0").contains("Taut");
    String shown = standIn(PLAN + "--log plan.log");
    assertThat(shown).contains("OPTIMAL LP SOLUTION FOUND", "Time used:");
    assertThat(box.read("plan.log")).hasLineCount((int) shown.lines().count());
  }

  @Test
  void aMatrixFileLoadsNoLanguageAndNoTableLibrary() throws IOException {
    standIn("--check " + PLAN + "--wlp plan.lp");
    List<String> command = Sandbox.launcher("-verbose:class", "-XX:TieredStopAtLevel=1");
    command.addAll(List.of("glpsol", "--lp", "plan.lp", "-w", "plan.sol"));
    Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("OPTIMAL LP SOLUTION FOUND")
        .doesNotContain("] org.eclipse.xtext.", "] com.google.inject.", "] java.sql.");
  }

  @Test
  void solveGivesRangesAndTheRelaxation() {
    Sandbox.Run run = box.taut("solve whole.mod -d plan.dat --relax --ranges --json");
    assertThat(run.json().get("objective").getAsDouble()).isEqualTo(1181);
    assertThat(box.taut("solve plan.mod -d plan.dat --ranges").out())
        .containsPattern("make\\[desk] +cost 50 +from 15 to 90")
        .containsPattern("timber +dual 14 +side 61 +from 20 to 82.5");
    assertThat(run.json().getAsJsonObject("ranges").getAsJsonObject("costs").keySet())
        .contains("make[desk]", "spare");
    assertThat(box.taut("solve whole.mod -d plan.dat --ranges").error()).contains("add --relax");
  }
}
