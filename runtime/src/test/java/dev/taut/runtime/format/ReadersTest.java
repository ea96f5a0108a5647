package dev.taut.runtime.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  private static final String MPS =
      """
      NAME demo
      OBJSENSE
          MAX
      ROWS
       N profit
       L most
       G least
       E up
       E down
      COLUMNS
       M 'MARKER' 'INTORG'
       a profit 2 most 1
       M 'MARKER' 'INTEND'
       b least 1.5D1 up 1
       c down 1
       d most -1
       e most 3
       f most 4
       g most 5
      RHS
       R1 profit -7 most 10
       R1 least 2 up 3
       R1 down 3
       R2 most 99
      RANGES
       G1 most 4 least -4
       G1 up 2 down -2
      BOUNDS
       UP B1 b -1
       FR B1 c
       BV B1 d
       LI B1 e -2
       UI B1 e 1e30
       FX B1 f 2.5
       MI B1 g
       UP B2 a 1
      ENDATA
      """;

  private static final String LP =
      """
      \\ a comment
      Maximize
       gain: 2x + 3 y - z + 4
      Subject To
       wood: x + y
         + x <= 4
       -2 <= x - z <= 8
       tie: y = 1e1
      Bounds
       z free
       -inf <= y <= 12
      Generals
       x
      Binary
       b
      SOS
       pick: S2:: x:3 y:1 z:2
      End
      """;

  @TempDir Path folder;

  @Test
  void readsEverySectionOfMps() {
    assertThat(read("a.mps", MPS))
        .containsExactly(
            "MAXIMIZE 7",
            "a 0..1 integer 2",
            "b ..-1",
            "c ..",
            "d 0..1 integer",
            "e -2.. integer",
            "f 2.5..2.5",
            "g ..",
            "most 6..10 {a=1, d=-1, e=3, f=4, g=5}",
            "least 2..6 {b=15}",
            "up 3..5 {b=1}",
            "down 1..3 {c=1}");
  }

  @Test
  void readsEverySectionOfLp() {
    assertThat(read("a.lp", LP))
        .containsExactly(
            "MAXIMIZE 4",
            "x 0.. integer 2",
            "y ..12 3",
            "z .. -1",
            "b 0..1 integer",
            "wood ..4 {x=2, y=1}",
            "c2 -2..8 {x=1, z=-1}",
            "tie 10..10 {y=1}",
            "pick S2 y:1 z:2 x:3");
  }

  @Test
  void readsFixedMpsWithBlanksInNames() {
    String text =
        """
        NAME          FIXED
        ROWS
         N  COST
         L  ROW 1
        COLUMNS
            COL A     COST               1.0   ROW 1              2.0
        RHS
                      ROW 1              4.0
        ENDATA
        """;
    assertThat(read("a.mps", text))
        .containsExactly("MINIMIZE 0", "COL A 0.. 1", "ROW 1 ..4 {COL A=2}");
  }

  @Test
  void aBlankNameRepeatsTheOneAboveIt() {
    String text =
        """
        ROWS
         N  COST
         L  A
         L  B
        COLUMNS
            X         COST               1.0
                      A                  2.0   B                  3.0
            Y         A                  1.0
                      B                  1.0   $ a remark
        RHS
            RHS1      A                  4.0
                      B                  9.0   $ a remark
            RHS2      A                 99.0
                      B                 99.0
        RANGES
            RNG1      A                  1.0
                      B                  2.0
        BOUNDS
         UP BND1      X                  3.0
         UP           Y                  2.0
         MI           Y
         UP BND2      X                 99.0
         UP           Y                 99.0
        ENDATA
        """;
    assertThat(read("a.mps", text))
        .containsExactly(
            "MINIMIZE 0", "X 0..3 1", "Y ..2", "A 3..4 {X=2, Y=1}", "B 7..9 {X=3, Y=1}");
    assertThat(read("a.mps", MPS.replace("R1 least", "least").replace("FR B1 c", "FR c")))
        .isEqualTo(read("a.mps", MPS));
    assertThat(read("a.mps", MPS.replace("UP B1 b", "UP b"))).isEqualTo(read("a.mps", MPS));
  }

  @Test
  void anIndentedColumnThatIsNamedLikeASectionStaysAColumn() {
    String text = "Minimize\n x + gen + bin\nBounds\n gen free\nGenerals\n bin\n x\nEnd";
    assertThat(read("a.lp", text))
        .containsExactly("MINIMIZE 0", "x 0.. integer 1", "gen .. 1", "bin 0.. integer 1");
  }

  @Test
  void aBoundThatConventionSetsGetsANote() {
    read("a.mps", MPS);
    List<ReadingNote> notes = new ArrayList<>();
    ProblemFiles.read(folder.resolve("a.mps"), notes::add);
    assertThat(notes).extracting(ReadingNote::line).containsExactly(12, 29);
    assertThat(notes.get(0).message()).startsWith("`a` is read as binary");
    assertThat(notes.get(1).message()).startsWith("`b` is read as unbounded below");
    assertThat(read("a.mps", MPS.replace("UP B2 a 1", "PL B1 a"))).contains("a 0.. integer 2");
    assertThat(read("a.mps", MPS.replace("UP B2 a 1", "LO B1 a 2"))).contains("a 2.. integer 2");
  }

  @Test
  void cutsAndLazyRowsAreOrdinaryRows() {
    for (String heading : List.of("USERCUTS", "LAZYCONS")) {
      assertThat(read("a.mps", MPS.replace(" E down", heading + "\n E down")))
          .isEqualTo(read("a.mps", MPS));
    }
    for (String heading : List.of("User Cuts", "Lazy Constraints")) {
      assertThat(read("a.lp", LP.replace(" tie:", heading + "\n tie:")))
          .isEqualTo(read("a.lp", LP));
    }
  }

  @Test
  void aHeadingMayStandAnywhereInALine() {
    String oneLine =
        LP.substring(LP.indexOf("Max")).replace("\n", " ").replace("-2 <=", "c2: -2 <=");
    assertThat(read("a.lp", oneLine)).isEqualTo(read("a.lp", LP));
    assertThat(read("a.lp", "min 2 st + 3 bin + end subject to c: st + end >= 1 end"))
        .containsExactly("MINIMIZE 0", "st 0.. 2", "bin 0.. 3", "end 0.. 1", "c 1.. {end=1, st=1}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SOS\n S2 SOS s 1\n    a 1\n    b 2\n",
        "SOS\n S2 s\n    s a 1\n    s b 2\n",
        "SOS\n S2 SOS s\n    a:1\n    b:2\n",
        "SETS\n S2 s\n    a\n    b\n"
      })
  void readsEachDialectOfSets(String section) {
    assertThat(read("a.mps", MPS.replace("ENDATA", section + "ENDATA"))).endsWith("s S2 a:1 b:2");
  }

  @Test
  void anOrdinaryFileGivesTheCleanResult() {
    for (String blank : List.of("\t", "\u00a0")) {
      assertThat(read("A.MPS.GZ", untidy(MPS, blank))).isEqualTo(read("a.mps", MPS));
      assertThat(read("A.LP", untidy(LP, blank))).isEqualTo(read("a.lp", LP));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.mps | ENDATA    | QUADOBJ      | 37 | quadratic terms
          a.mps | ENDATA    | * cut        | 37 | cut short
          a.mps | BV B1 d   | XX B1 d 3    | 31 | not a type of bound
          a.mps | c down 1  | c dwon 1     | 15 | no row `dwon`
          a.mps | c down 1  | c down NaN   | 15 | expected a number
          a.mps | c down 1  | c down 1,5   | 15 | decimal point
          a.mps | d most -1 | d most −1    | 16 | typographic minus
          a.mps | R1 down 3 | R1 up 3      | 23 | second right-hand side
          a.mps | E down    | E up         |  9 | already a row
          a.lp  | 3 y       | [ y^2 ]      |  3 | quadratic
          a.lp  | z:2       | z:1          | 17 | must differ
          a.lp  | tie:      | wood:        |  8 | already a row
          a.lp  | y = 1e1   | y = 2 x      |  8 | one number
          a.lp  | End       | \\ cut       | 19 | cut short
          """)
  void aMistakeGetsItsLineAndCause(
      String name, String right, String wrong, int line, String cause) {
    String text = (name.endsWith("mps") ? MPS : LP).replace(right, wrong);
    assertThatThrownBy(() -> read(name, text))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            InputException.class, fault -> assertThat(fault.line()).isEqualTo(line));
  }

  /** {@code -Dtaut.rounds=100000} makes a longer run. */
  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() {
    Random random = new Random(1);
    String withSets = MPS.replace("ENDATA", "SOS\n S1 SOS s 1\n a 1\n b 2\nENDATA");
    int runs = Integer.getInteger("taut.rounds", 1500);
    int refused = 0;
    for (int run = 0; run < runs; run++) {
      String text = damaged(run % 2 == 0 ? withSets : LP, random);
      try {
        assertThat(read(run % 2 == 0 ? "a.mps" : "a.lp", text)).noneMatch(l -> l.contains("NaN"));
      } catch (InputException expected) {
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(refused).isBetween(runs / 4, runs - 1);
  }

  private static String damaged(String text, Random random) {
    String[] words = text.split("(?<=\\s)");
    String[] odd = {"", "\n", "1e999 ", "-inf ", ": ", "$ ", "1e308 ", "S1 ", "ROWS\n", "RHS\n"};
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      String[] source = random.nextBoolean() ? words : odd;
      words[random.nextInt(words.length)] = source[random.nextInt(source.length)];
    }
    return String.join("", words);
  }

  private static String untidy(String text, String blank) {
    return "\uFEFF" + text.strip().replace(" ", blank).replace("\n", " \r\n");
  }

  private List<String> read(String name, String text) {
    Path file = folder.resolve(name);
    file.toFile().delete(); // Some file systems flush to disk before they replace a file.
    OutputFile.writeText(file, text);
    return Listing.of(ProblemFiles.read(file));
  }
}
