package dev.taut.lang.explain;

import static dev.taut.lang.diagnostic.Code.REDUNDANT_CONSTRAINT;
import static dev.taut.lang.explain.Analysed.quick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlwaysTest {
  private static final String SHAPE =
      """
      set P; set Q within P; set T;
      param cap{P} >= 0; param need{T} >= 0; param rate{P} > 0, <= 1; param shift{T};
      var make{p in P, t in T} >= 0, <= cap[p]; var total{P} >= 0; var on{P} binary; var free{T};
      s.t. meet{t in T}: sum{p in P} make[p,t] + free[t] >= need[t] + shift[t];
      s.t. add{p in P}: total[p] >= sum{t in T} rate[p] * make[p,t];
      """;

  private static final String[] DOMAINS = {
    "", ": cap[p] > 1", ": p in Q", ": shift[t] < 0", ": shift[t] >= 0"
  };
  private static final String[] FACTORS = {
    "1", "1", "2", "cap[p]", "rate[p]", "shift[t]", "need[t]", "(1 - rate[p])", "1 / rate[p]"
  };
  private static final String[] TERMS = {
    "make[p,t]",
    "total[p]",
    "on[p]",
    "free[t]",
    "1",
    "cap[p]",
    "need[t]",
    "shift[t]",
    "(sum{q in P} make[q,t])",
    "(sum{q in Q} make[q,t])",
    "(sum{u in T} make[p,u])",
    "(if shift[t] > 0 then make[p,t])",
    "max(shift[t], 0)",
    "(cap[p] - make[p,t])",
    "(sum{q in P} make[q,t] + free[t] - need[t] - shift[t])",
    "(sum{q in Q} make[q,t] + free[t] - need[t] - shift[t])",
    "(total[p] - sum{u in T: need[u] > 1} rate[p] * make[p,u])"
  };

  private static List<Finding> proved(String model) {
    return Models.check(new Source(Path.of("model.mod"), model)).findings().stream()
        .filter(Finding::isAlways)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {p in P, t in T}: total[p] <= 5 * cap[p]                                   | never uses `t in T`
      {u in T: need[u] > 3}: 2 * (shift[u] + need[u] - free[u]) <= sum{q in P} 2 * make[q,u] | it repeats `meet`
      {t in T}: sum{p in P} make[p,t] + free[t] >= shift[t]                      | from `meet` and the range declared for `need`
      {q in Q}: total[q] >= sum{t in T} make[q,t] * rate[q]                      | it repeats `add`
      {p in P, t in T}: make[p,t] <= cap[p]                                      | restates a declared bound of `make`
      {p in P, t in T}: rate[p] * make[p,t] <= cap[p] + on[p]                    | follows from the ranges declared for
      {t in T}: sum{p in P} make[p,t] + free[t] >= need[t]                       |
      {p in P, t in T}: make[p,t] <= rate[p] * cap[p]                            |
      {p in P}: sum{t in T} shift[t] * make[p,t] >= 0                            |
      {p in P, t in T}: total[p] >= Uniform01()                                  |
      {p in P}: abs(total[p] - 1) <= 5                                           |
      """)
  void provesWithoutData(String last, String words) {
    List<Finding> found = proved(SHAPE + "s.t. last" + last + ";");
    assertThat(found).hasSize(words == null ? 0 : 1);
    assertThat(found)
        .allMatch(finding -> finding.message().contains(words) && finding.members().isEmpty());
  }

  @Test
  void aVariableWithAGapIsNoObstacle() {
    assertThat(
            proved(
                "var x in {0} union interval[2, 5]; var y >= 0; s.t. a: x >= 1; s.t. b: y >= 0;"))
        .map(finding -> finding.declaration().orElseThrow())
        .containsExactly("b");
  }

  @Test
  void withDataTheFindingHasItsMembersAndComesOnce() {
    String model =
        SHAPE + "s.t. last{p in P, t in T}: total[p] <= 1e3 * (1 + cap[p]);" + data(new Random(1));
    Analysed analysed = quick(model);
    assertThat(analysed.findings())
        .filteredOn(Finding::isAlways)
        .singleElement()
        .extracting(Finding::members)
        .isEqualTo(List.of("last[a,2]", "last[b,2]", "last[c,2]"));
    assertThat(analysed.fixed(REDUNDANT_CONSTRAINT))
        .contains(model.replace("last{p in P, t in T}", "last{p in P}"));
  }

  /** Each row could follow from each other, which would take minutes to rule out. */
  @Test
  void theSearchEndsOnAGeneratedModel() {
    Random random = new Random(1);
    String rows =
        IntStream.range(0, 400)
            .mapToObj(
                row ->
                    IntStream.rangeClosed(1, 12)
                        .mapToObj(k -> random.nextInt(1, 10) + " * x[" + k + "]")
                        .collect(Collectors.joining(" + ", "s.t. c" + row + ": ", " <= b;\n")))
            .collect(Collectors.joining());
    assertThat(proved("param b; var x{1..12} >= 0;" + rows + "s.t. last: x[1] >= 0;"))
        .anyMatch(finding -> finding.message().startsWith("`last`"));
  }

  /** Each row that is claimed is pushed as far as the other rows let it go. */
  @Test
  void whatIsProvedHoldsWithGeneratedData() {
    Random random = new Random(Long.getLong("taut.seed", 1));
    int rounds = Integer.getInteger("taut.rounds", 120);
    int proofs = 0;
    for (int round = 0; round < rounds; round++) {
      String model = SHAPE + constraint("one", random) + constraint("two", random);
      if (!proved(model).isEmpty()) {
        proofs++;
        for (int k = 0; k < 2; k++) {
          requireImplied(model + data(random));
        }
      }
    }
    assertThat(proofs).isGreaterThan(rounds / 4);
  }

  private static void requireImplied(String model) {
    Source source = new Source(Path.of("model.mod"), model);
    BuiltModel built =
        Models.check(source).compile(CompileOptions.toCheck(source.path())).built().orElseThrow();
    Problem whole = built.problem().relaxation();
    Set<String> claimed =
        built.analyse(Depth.QUICK, Budget.UNLIMITED).stream()
            .filter(Finding::isAlways)
            .flatMap(finding -> finding.members().stream())
            .collect(Collectors.toSet());
    IntPredicate isGone = row -> claimed.contains(whole.rowName(row));
    Problem rest =
        whole.withRows(
            Lines.of(
                whole.rows(),
                row -> isGone.test(row) ? Double.NEGATIVE_INFINITY : whole.rowLower(row),
                row -> isGone.test(row) ? Double.POSITIVE_INFINITY : whole.rowUpper(row),
                whole.rowNames()));
    for (int row : IntStream.range(0, whole.rows()).filter(isGone).toArray()) {
      double[] costs = new double[whole.columns()];
      for (int k = whole.byRow().start(row); k < whole.byRow().end(row); k++) {
        costs[whole.byRow().index(k)] = whole.byRow().value(k);
      }
      Problem pushed = rest.withObjective(new Objective("row", Sense.MINIMIZE, costs, 0));
      SolveResult result =
          Solver.solve(pushed, SolveOptions.defaults().withEngine(EngineChoice.BUILTIN));
      if (result.status() != Status.INFEASIBLE) {
        assertThat(result.status()).as(model).isEqualTo(Status.OPTIMAL);
        assertThat(pushed.objectiveValue(result.solution().orElseThrow().values()))
            .as(whole.rowName(row) + " of\n" + model)
            .isGreaterThan(whole.rowLower(row) - 1e-6);
      }
    }
  }

  private static String constraint(String name, Random random) {
    StringBuilder body = new StringBuilder("0 * total[p]");
    for (int k = random.nextInt(3); k >= 0; k--) {
      body.append(random.nextInt(5) == 0 ? " - " : " + ");
      body.append(pick(FACTORS, random)).append(" * ").append(pick(TERMS, random));
    }
    return "s.t. %s{p in P, t in T%s}: %s >= 0;%n".formatted(name, pick(DOMAINS, random), body);
  }

  private static String data(Random random) {
    String[] sizes = {"0", "0.5", "2", "7"};
    String[] rates = {"0.1", "0.5", "1"};
    String[] shifts = {"-9", "-1", "0", "3"};
    return "data; set P := a b c; set Q := b; set T := 1 2; param: cap rate :="
        + Stream.of(" a ", " b ", " c ")
            .map(p -> p + pick(sizes, random) + " " + pick(rates, random))
            .collect(Collectors.joining())
        + "; param: need shift :="
        + Stream.of(" 1 ", " 2 ")
            .map(t -> t + pick(sizes, random) + " " + pick(shifts, random))
            .collect(Collectors.joining())
        + ";";
  }

  private static String pick(String[] choices, Random random) {
    return choices[random.nextInt(choices.length)];
  }
}
