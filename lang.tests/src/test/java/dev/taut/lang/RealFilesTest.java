package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as Windows, spreadsheets and people save them give the clean file's result. */
class RealFilesTest {
  private static final String MODEL =
      """
      # Übersicht der Städte
      set TOWN; param size{TOWN}; param rate;
      table t IN "CSV" "towns.csv": TOWN <- [Town_Name], size;
      printf{t in TOWN} "%s é %g;", t, rate * size[t];
      end;
      """;
  private static final String DATA = "param rate := 2; /* à vérifier */\nend;\n";
  private static final String TABLE = "Town_Name,size\nMünchen,1.5\nBern,2\n";
  private static final String RESULT = "München é 3;Bern é 4;\nOptimal: objective = 0\n";

  @TempDir Path folder;

  private Sandbox.Run solveWith(String table) {
    Sandbox box = new Sandbox(folder);
    box.write("towns.csv", table.replace("\\n", "\n"));
    box.write("a.dat", DATA);
    return box.solve(MODEL);
  }

  static Stream<Function<String, byte[]>> savings() {
    Function<String, byte[]> plain = text -> text.getBytes(StandardCharsets.UTF_8);
    return Stream.of(
        plain,
        text -> plain.apply("\uFEFF" + text),
        text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
        text -> text.getBytes(StandardCharsets.UTF_16),
        text -> text.getBytes(Charset.forName("windows-1252")),
        text -> plain.apply(text.replace("\n", "\r\n")),
        text -> plain.apply(text.replace("\n", "\r")),
        text -> plain.apply(text.replace("end;", "").strip()),
        text -> plain.apply(text.replace("param ", "param\u00A0").replace(" := ", "\t:=\u00A0")));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void anyWayOfSavingGivesTheSameResult(Function<String, byte[]> save) {
    Sandbox box = new Sandbox(folder);
    box.write("A.MOD", save.apply(MODEL));
    box.write("A.DAT", save.apply(DATA));
    box.write("towns.csv", save.apply(TABLE));
    assertThat(box.taut("solve A.MOD").out()).isEqualTo(RESULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Town_Name;size\nMünchen;1,5\nBern;2\n",
        "Town_Name;size\nMünchen;1.5\nBern;2\n",
        "Town_Name;size\nMünchen;1,500\nBern;2\n",
        "Town_Name\tsize\nMünchen\t1,5\nBern\t2,000\n",
        "Town_Name\tsize\nMünchen\t1.5\nBern\t2\n",
        "\"Town_Name\",\"size\"\n\"München\",\"1.5\"\n\"Bern\",\"2\"\n",
        "\"Town_Name\";\"size\"\n\"München\";\"1,5\"\n\"Bern\";\"2\"\n",
        "town name , SIZE\nMünchen, 1.5\n Bern ,2\n",
        "Town_Name,size,\n\nMünchen,1.5,\n,,\nBern,2,\n\n",
        "Towns, by size\n\nsize,note,Town_Name\n1.5,\"big, old\",München\n2,,Bern",
        "sep=;\nTown_Name;size\nMünchen;1,5\nBern;2\n"
      })
  void anyFormOfCsvGivesTheSameResult(String table) {
    assertThat(solveWith(table).out()).isEqualTo(RESULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Town_Name,size\\nBern,1,5              | towns.csv:2:8 | a decimal comma
      Town_Name;size\\nBern;1.250            | towns.csv:2:6 | decimal mark or a thousands separator
      Town_Name\tsize\\nBern\t1,250          | towns.csv:2:6 | decimal mark or a thousands separator
      Town_Name,size\\nBern,"1,250"          | towns.csv:2:6 | decimal mark or a thousands separator
      Town_Name;size\\nBern;1.25\\nUlm;0,5   | towns.csv:3:5 | use one decimal mark
      Town_Name;size\\nBern;1.25.0           | towns.csv:2:6 | thousands separators
      Town_Name,size\\n"Bern, BE", 12%       | towns.csv:2:13 | percent or currency sign
      Town_Name,size\\nBern,\\nUlm,1         | towns.csv:2:6 | the field `size` is empty
      Town_Name,size\\nBern,1\\nUlm          | towns.csv:3:1 | has 1 field, but the header has 2
      Town_Name,size\\nBern,1\\nBern,2       | towns.csv:3:6 | given twice, first in line 2
      Town_Name,size\\nBern,"1               | towns.csv:2:6 | quote
      Town_Name,sise\\nBern,1                | a.mod:3:1     | did you mean `sise`?
      Town_Name,Size,SIZE\\nBern,1,2         | a.mod:3:1     | two fields that could be `size`
      """)
  void anAmbiguousOrBrokenTableNamesTheCause(String table, String place, String cause) {
    assertThat(solveWith(table).errors())
        .singleElement()
        .asString()
        .startsWith(place)
        .contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Town_Name,size\nA,\"1,200.5\"\nB,\"3,000\"\n",
        "Town_Name;size\nA;1.200,5\nB;3.000\n",
        "Town_Name;size\nA;1 200,5\nB;3 000\n",
        "Town_Name;size\nA;1\u202f200,5\nB;3\u00a0000\n",
        "Town_Name;size\nA;1'200.5\nB;3'000\n",
        "Town_Name,size\nA,\"1.200,5\"\nB,3.000\n",
        "Town_Name\tsize\nA\t1,200.50\nB\t3,000\n"
      })
  void numbersAreReadAsASpreadsheetShowsThem(String table) {
    assertThat(solveWith(table).out()).startsWith("A é 2401;B é 6000;");
  }

  @Test
  void aLastRowOfSumsIsSuspicious() {
    assertThat(solveWith("Town_Name,size\nA,1\nB,2\nTotal,3\n").error())
        .contains("towns.csv:4:1: warning", "sums of those above", "[suspicious-data]");
    assertThat(solveWith("Town_Name,size\nA,1\nB,2\nC,4\nD,8\nLand,15\n").error())
        .contains("towns.csv:6:1: warning");
    assertThat(solveWith("Town_Name,size\nA,1\nB,2\nC,3\n").error()).isEmpty();
  }

  @Test
  void aMissingOrBinaryFileIsNamed() {
    Sandbox box = new Sandbox(folder);
    assertThat(box.taut("check none.mod").errors())
        .containsExactly("none.mod: error: no such file [file-error]");
    box.write("b.mod", new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 0, 0, 0, 0, 0});
    assertThat(box.taut("check b.mod").errors()).singleElement().asString().contains("binary");
    assertThat(box.solve("# taut: data gone.dat\nparam n; display n;").errors())
        .singleElement()
        .asString()
        .startsWith("a.mod:1:1")
        .contains("gone.dat: no such file");
  }

  @Test
  void resultsDoNotDependOnLocaleOrTimeZone() {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));
    try {
      assertThat(
              new Sandbox(folder)
                  .solve(
                      "var x >= 0.5; minimize I: x; s.t. c: x >= 0; printf '%.1f %s', 1234.5, time2str(0, '%B %d %R');"))
          .satisfies(
              run -> assertThat(run.out()).isEqualTo("1234.5 January 01 00:00\nOptimal: I = 0.5\n"),
              run ->
                  assertThat(run.error())
                      .contains("a.mod:1:35: warning", "[redundant-constraint]"));
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void aWordInDataMayHaveCombiningMarks() {
    String model = "set S; printf{s in S} '%d ', length(s); data; set S := Zu\u0308rich दिल्ली;";
    assertThat(new Sandbox(folder).printed(model)).startsWith("7 6 ");
    assertThat(new Sandbox(folder).printed("check 'Zu\u0308rich' in {'Zürich'};")).isEmpty();
  }
}
