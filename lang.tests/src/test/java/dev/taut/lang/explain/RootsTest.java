package dev.taut.lang.explain;

import static dev.taut.lang.diagnostic.Code.FIXED_VARIABLE;
import static dev.taut.lang.diagnostic.Code.REDUNDANT_CONSTRAINT;
import static dev.taut.lang.explain.Analysed.quick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RootsTest {
  private static final String WORKS =
      """
      set P; set T; set M;
      param yield{P, M} default 0; param room default 0; param least{T} default 0; param need{T};
      var demand{T}; var run{P, M, T} >= 0, <= 9; var out{p in P, t in T} >= 0;
      var fill{T} >= 0; var level{T}; var sold{P, T};
      minimize cost: sum{p in P, m in M, t in T} run[p,m,t] + sum{t in T} level[t];
      s.t. name{t in T}: demand[t] = need[t];
      s.t. make{t in T, q in P}: out[q,t] = sum{m in M} yield[q,m] * run[q,m,t];
      s.t. sell{p in P, m in T}: sold[p,m] = 0.9 * out[p,m];
      s.t. meet{t in T}: sum{p in P} 2 * out[p,t] >= demand[t];
      s.t. pump{t in T}: fill[t] <= room;
      s.t. keep{t in T}: level[t] = 3 * fill[t];
      s.t. dam{t in T}: level[t] <= 50;
      s.t. floor{t in T}: sum{p in P, m in M} run[p,m,t] >= least[t];
      solve;
      printf "%g", out["b", 1];
      data; set P := a b c d; set T := 1 2; set M := u v;
      param yield := a u 2; param need := 1 4 2 6;
      """;

  private static Finding on(Analysed analysed, String name) {
    return analysed.findings().stream()
        .filter(f -> f.severity() == Severity.WARNING && f.declaration().orElseThrow().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double optimum(String model) {
    Source source = new Source(Path.of("model.mod"), model);
    Compilation compilation = Models.check(source).compile(CompileOptions.toCheck(source.path()));
    assertThat(compilation.findings()).as(model).noneMatch(finding -> finding.code().isFault());
    BuiltModel built = compilation.built().orElseThrow();
    ModelRun run = built.solve(SolveOptions.defaults().withEngine(EngineChoice.BUILTIN));
    assertThat(run.conclude(Console.SILENT).errors()).isEmpty();
    return built.problem().objectiveValue(run.solution().orElseThrow().values());
  }

  @Test
  void rootsComeFirstByHowLikelyTheyAreAMistake() {
    assertThat(quick(WORKS).findings())
        .filteredOn(finding -> finding.severity() == Severity.WARNING)
        .map(finding -> finding.declaration().orElseThrow() + finding.follows())
        .containsExactly(
            "floor[]", "fill[]", "out[]", "demand[]", "level[fill]", "sold[out]", "dam[fill]");
  }

  @Test
  void aRootNamesItsCauseAndWhatGoesWithIt() {
    Finding fill = on(quick(WORKS), "fill");
    assertThat(fill.message())
        .isEqualTo(
            "all 2 members of `fill` are fixed at 0 for this data: `room` is 0, its default");
    assertThat(fill.data().get(0).place()).hasToString("model.mod:2:49");
    assertThat(fill.notes()).contains("With it go 4 rows and variables: all of `dam` and `level`.");
  }

  @Test
  void leavingOutWhatAZeroEmptiesKeepsTheOptimum() {
    Analysed analysed = quick(WORKS);
    assertThat(on(analysed, "out").notes())
        .contains(
            "To leave them out, add to its domain and to each use `: exists{m in M} yield[p,m] <> 0`");
    List<String> fixed =
        Stream.of(FIXED_VARIABLE, REDUNDANT_CONSTRAINT)
            .flatMap(code -> analysed.fixed(code).stream())
            .toList();
    assertThat(fixed)
        .anyMatch(text -> text.contains("(if exists{mm in M} yield[p,mm] <> 0 then out[p,m])"))
        .anyMatch(text -> text.contains("sum{p in P: exists{m in M} yield[p,m] <> 0} 2 * out"))
        .anyMatch(text -> text.contains("floor{t in T: least[t] <> 0}"))
        .allSatisfy(text -> assertThat(optimum(text)).isCloseTo(optimum(WORKS), within(1e-9)));
    assertThat(quick(fixed.get(0)).members(FIXED_VARIABLE))
        .noneMatch(name -> name.startsWith("out"));
  }

  @Test
  void aVariableGetsIndicesAndKeepsItsOldCondition() {
    String model =
        """
        set S := 1..5; param top{S} default 0; var x{S} >= 0; maximize z: sum{i in S: i > 1 or i < 2} x[i];
        s.t. cap{j in S}: x[j] <= top[j];
        data; param top := 2 7;
        """;
    assertThat(quick(model).fixed(FIXED_VARIABLE))
        .singleElement()
        .satisfies(text -> assertThat(optimum(text)).isEqualTo(7))
        .asString()
        .contains("x{j in S: top[j] <> 0}", "(i > 1 or i < 2) and top[i] <> 0");
    for (String obstacle :
        List.of(
            "sos1 s: {i in S} x[i];", "solve; display cap[1].dual;", "solve; display x[1].dual;")) {
      assertThat(quick(model.replace("data;", obstacle + "data;")).fixed(FIXED_VARIABLE)).isEmpty();
    }
  }

  @Test
  void noConditionIsOfferedThatWouldDropANeededRow() {
    Analysed analysed =
        quick(
            """
            set S := 1..5; param a{S} default 0; param b{S} default 0; var x{S} >= 0;
            s.t. c{i in S}: x[i] >= a[i] + b[i];
            data; param a := 1 3; param b := 2 3;
            """);
    assertThat(analysed.only(REDUNDANT_CONSTRAINT).notes())
        .noneMatch(note -> note.contains("leave"));
    assertThat(analysed.fixed(REDUNDANT_CONSTRAINT)).isEmpty();
  }

  @Test
  void theSameDataMakesOneRootAndOneOwnMemberMakesAnother() {
    String model =
        "param off := 0; var x{1..2} >= 0; var y >= 0; s.t. a: y <= off; s.t. b: x[1] <= off;";
    assertThat(on(quick(model), "y").follows()).containsExactly("x");
    Analysed mixed = quick(model + "var z{1..2} >= 0; s.t. c: z[1] <= y; s.t. d: z[2] <= 0;");
    assertThat(on(mixed, "z").follows()).isEmpty();
    assertThat(on(mixed, "z").message()).contains("such as `z[2]`");
  }

  @Test
  void aLooseLimitIsARootThoughSomeOfItsTermsAreFixed() {
    Analysed analysed =
        quick(
            "var x >= 0; var y >= 0; var z >= 0, <= 5; s.t. a: x <= 0; s.t. b: y <= z; s.t. c: x + y - 0.5 * z <= 99; ");
    assertThat(on(analysed, "c").follows()).isEmpty();
  }

  @Test
  void whatASilencedFindingBroughtAlongBecomesARoot() {
    Analysed analysed = quick(WORKS.replace("var fill", "# taut: ignore fixed-variable\nvar fill"));
    assertThat(on(analysed, "level").follows()).isEmpty();
    assertThat(on(analysed, "dam").follows()).containsExactly("level");
  }

  @Test
  void aRandomRowIsNotBlamedOnItsData() {
    Analysed analysed =
        quick(
            "param p := 0; var x{1..9} >= 0; s.t. c{i in 1..9}: sum{k in 1..2: Uniform01() < 2} x[i] <= p;");
    assertThat(on(analysed, "x").data()).isEmpty();
  }

  @Test
  void aLongMessageGoesOnBelow() {
    String name = "a".repeat(70);
    for (String rest :
        List.of(
            "s.t. NAME2{i in 1..2}: NAME[i] <= 0;",
            "s.t. NAME2: NAME[1] >= 2; s.t. NAME3: NAME[1] + NAME[2] <= 1;")) {
      assertThat(quick(("var NAME{1..2} >= 0;" + rest).replace("NAME", name)).findings())
          .allMatch(finding -> finding.message().length() <= 200)
          .anyMatch(finding -> !finding.notes().isEmpty());
    }
  }
}
