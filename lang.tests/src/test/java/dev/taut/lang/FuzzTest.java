package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.ide.feature.Colours;
import dev.taut.ide.feature.Completions;
import dev.taut.ide.feature.Hovers;
import dev.taut.ide.feature.Lenses;
import dev.taut.ide.feature.ModelSnapshot;
import dev.taut.ide.feature.Occurrences;
import dev.taut.ide.feature.Outline;
import dev.taut.ide.feature.WrittenTerms;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.data.Fence;
import dev.taut.lang.formatting.Formatter;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.problem.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages valid inputs at random. Each must give a result or a finding, never a fault of Taut's own
 * or a hang. {@code -Dtaut.rounds=100000} makes a long run of it.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("taut.rounds", 1_200);
  private static final int FIRST_SEED = Integer.getInteger("taut.seed", 0);
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|\\.\\.|[:<>]=|.", Pattern.DOTALL);
  private static final List<String> ODDITIES =
      List.of(
          "{}",
          "0",
          "-1",
          "1e308",
          "Infinity",
          "1e-320",
          "''",
          "\"",
          "/*",
          "#",
          "(tr)",
          "*",
          ".",
          "\0",
          "é",
          "😀",
          "%",
          "data;",
          "end;",
          "solve;",
          "sum",
          "in",
          "default",
          "dimen 2",
          "symbolic",
          ".dual",
          "cross I",
          "<<",
          ">>",
          "==>",
          "abs",
          "piecewise",
          "\n");
  private static final String TABLE = "k,v,\"t\"\n1,2.5,\"a,b\"\n2,-3,c\n";
  private static final String FEATURES =
      """
      set I; set E dimen 2 within I cross I; set K; set N{i in I} default {j in I: (i, j) in E};
      param p{I, I} >= 0, default 1; param s{I} symbolic in {'u', 'v'}; param v{K}; param t{K} symbolic;
      param f{n in 0..5} integer := if n = 0 then 1 else n * f[n - 1];
      table one IN "CSV" "t.csv": K <- [k], v, t ~ t;
      var x{i in I} >= 0, <= f[3]; var y binary;
      maximize z: sum{i in I, j in N[i]} p[i, j] * x[j] / 2 - y + round(v[1], 1);
      s.t. c{(i, j) in E: s[i] <> 'w'}: 0 <= x[i] - x[j] + 3 * y <= card(N[i] union {1, 2});
      set W circular := 1..3; var g in {0} union interval[1, 4]; var d{w in W} = abs(g - next(w)) + max{i in I} x[i];
      s.t. m: y = 1 ==> <<{w in W} w; 1, {w in W} -w>> g <= 2 else piecewise((0, 1), (4, 2)) g >= min(d[first(W)], 1);
      sos2 order: {i in I} x[i] weight i, y weight 0;
      check{k in K} length(t[k] & substr(time2str(str2time("01", "%d"), "%F"), 2, 3)) > 0;
      solve;
      for{i in I} { printf "%5.2f %s %d", x[i], s[i], x[i].status > "log.txt"; display N[i], p, c, z; }
      table two{i in I} OUT "xBASE" "t.dbf" "N(4)C(3)": i, s[i] ~ S;
      set B dimen 2; table three IN "xBASE" "t.dbf": B <- [i, S];
      data;
      param: I: s := 1 u 2 v 3 u;
      set E := (1, *) 2 3 (*, *): 1 := 3 +;
      param p (tr): 1 2 := 1 . 4 2 5 6 [3, *] 1 2;
      end;
      """;

  @TempDir Path folder;

  @Test
  void damagedModelsDataAndTablesNeverCrashOrHang()
      throws InterruptedException, ExecutionException {
    Sandbox box = new Sandbox(folder);
    ExecutorService worker =
        Executors.newSingleThreadExecutor(work -> DeepStack.newThread(work, "fuzz"));
    Map<String, String> faults = new TreeMap<>();
    int solved = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
      Random random = new Random(31L * seed * seed + seed);
      String model =
          seed % 8 == 0
              ? FEATURES
              : damage(seed % 8 == 1 ? RandomModel.generate(random) : FEATURES, random);
      box.write("t.csv", seed % 8 == 0 ? damage(TABLE, random) : TABLE);
      try {
        solved +=
            worker
                    .submit(() -> run(new Source(folder.resolve("a.mod"), model)))
                    .get(30, TimeUnit.SECONDS)
                ? 1
                : 0;
      } catch (TimeoutException hang) {
        throw new AssertionError("seed " + seed + " hangs:\n" + model, hang);
      } catch (ExecutionException crash) {
        faults.putIfAbsent(
            Arrays.stream(crash.getCause().getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.taut"))
                .limit(2)
                .toList()
                .toString(),
            "seed " + seed + ": " + crash.getCause());
      }
    }
    worker.shutdown();
    assertThat(faults).isEmpty();
    assertThat(solved).as("inputs that stayed valid").isBetween(ROUNDS / 50, ROUNDS / 2);
  }

  @Test
  void damagedXbaseTablesNeverCrash() throws IOException {
    Sandbox box = new Sandbox(folder);
    box.printed("table t{i in 1..3} OUT 'xBASE' '$DIR/t.dbf' 'N(4)C(3)': i ~ A, 'k' & i ~ B;");
    byte[] valid = Files.readAllBytes(folder.resolve("t.dbf"));
    Random random = new Random(FIRST_SEED);
    for (int round = 0; round < ROUNDS / 8; round++) {
      byte[] bytes =
          Arrays.copyOf(valid, round % 4 == 0 ? 1 + random.nextInt(valid.length) : valid.length);
      bytes[random.nextInt(random.nextBoolean() ? Math.min(12, bytes.length) : bytes.length)] =
          (byte) random.nextInt();
      box.write("t.dbf", bytes);
      assertThat(box.solve("set S dimen 2; table t IN 'xBASE' 't.dbf': S <- [A, B];").error())
          .doesNotContain("internal-error");
    }
  }

  /** Does all that the command line and the editor would, and tells whether the model solved. */
  private static boolean run(Source source) {
    TautResource resource = Models.parse(source);
    Compilation compilation =
        new ParsedModel(resource, Fence.NONE)
            .compile(
                CompileOptions.toCheck(source.path())
                    .inEditor(Map.of(), Fence.NONE, Budget.UNLIMITED.limitedTo(5), 1_000_000));
    ModelSnapshot known =
        new ModelSnapshot(
            resource,
            new Occurrences(resource),
            compilation.findings(),
            Map.of(),
            compilation.instance().map(WrittenTerms::new).orElse(null));
    Colours.of(known);
    Outline.symbols(known);
    Outline.folds(source);
    Lenses.of(known, "uri");
    Completions.inModel(known, Math.floorMod(source.text().hashCode(), source.text().length() + 1));
    known.occurrences().all().stream()
        .filter(Occurrences.Occurrence::declares)
        .limit(6)
        .forEach(name -> Hovers.of(known, name.symbol(), null, true));
    assertThat(Formatter.format(source.text())).isEqualToIgnoringWhitespace(source.text());
    BuiltModel built = compilation.built().orElse(null);
    if (built == null) {
      return false;
    }
    assertThat(built.analyse(Depth.DEEP, Budget.UNLIMITED.limitedTo(5)))
        .noneMatch(finding -> finding.message().contains("Exception"));
    try {
      ModelRun run = built.solve(SolveOptions.defaults().withTimeLimit(2));
      assertThat(run.conclude(Console.SILENT).findings())
          .noneMatch(finding -> finding.message().contains("Exception"));
      return run.result().solution().isPresent();
    } catch (SolveException beyondDoubles) {
      return false;
    }
  }

  private static String damage(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(token -> token.group()).toList());
    for (int edits = 1 + random.nextInt(2); edits > 0 && tokens.size() > 1; edits--) {
      int at = random.nextInt(tokens.size());
      List<String> alike =
          tokens.stream()
              .filter(
                  token ->
                      Character.getType(token.charAt(0))
                          == Character.getType(tokens.get(at).charAt(0)))
              .toList();
      switch (random.nextInt(12)) {
        case 0, 1 -> tokens.remove(at);
        case 2, 3 -> tokens.add(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 4, 5 -> tokens.set(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 6 -> tokens.subList(Math.max(at, 1), tokens.size()).clear();
        case 7 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
        default -> tokens.set(at, alike.get(random.nextInt(alike.size())));
      }
    }
    return String.join("", tokens);
  }
}
