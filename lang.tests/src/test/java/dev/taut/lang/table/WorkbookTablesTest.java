package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTablesTest {
  private static final String READ =
      """
      set M; param demand{M};
      table t IN "xlsx" "$DIR/plan.xlsx" "%s": M <- [market], demand;
      printf{m in M} "%%s=%%g ", m, demand[m];
      """;

  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void makeBox() {
    box = new Sandbox(folder);
  }

  private String read(String area) {
    return box.printed(READ.formatted(area)).strip();
  }

  private String refusal(String model) {
    Sandbox.Run run = box.solve(model.replaceAll("printf.*", ""));
    assertThat(run.errors()).as(run.error()).hasSize(1);
    return run.errors().get(0);
  }

  @Test
  void readsASheetAsPeopleMakeIt() {
    box.write(
        "plan.xlsx",
        Workbooks.of(
            """
            Demand in 2027

              | MARKET | notes | Demand
              | north  | rough | '30
              |        | ask the north
              | south  |       | ><f>D4*2</f><v>60</v>
              | t='str'><f>LOWER("EAST")</f><v>east</v> | | '1 200,5
              | west   |       | t='b'><v>1</v>
              | a_x000D_b |    | 1.234
            """));
    assertThat(read("demand")).isEqualTo("north=30 south=60 east=1200.5 west=1 a\rb=1.234");
    assertThat(read("Demand!B3:D6")).isEqualTo("north=30 south=60");
  }

  @Test
  void aKeyStoredAsTextIsANumberUnlessThatChangesIt() {
    box.write("plan.xlsx", Workbooks.of("market|demand\n'2030|1\n'007|2"));
    assertThat(
            box.printed(READ.formatted("Demand") + "printf '%g %g', demand[2030], demand['007'];"))
        .contains("2030=1 007=2 1 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          south|lots                                  ; Demand!B3: `demand[south]` needs a number, not `lots`
          south|                                      ; Demand!B3: the field `demand` is empty
          north|4                                     ; Demand!B3: `demand[north]` is given twice, first in Demand!B2
          south|'1,250                                ; Demand!B3: the comma in `1,250` may be a decimal mark
          south|t='e'><f>1/0</f><v>#DIV/0!</v>        ; Demand!B3: the cell holds the error #DIV/0!
          t='e'><f>NA()</f><v>#N/A</v>|4              ; Demand!A3: the cell holds the error #N/A
          south|><f>B2*2</f>                          ; Demand!B3: the cell has a formula but no stored value
          south|><f>B2*2</f><v></v>                   ; Demand!B3: the cell has a formula but no stored value
          """)
  void anErrorNamesTheCell(String row, String message) {
    box.write("plan.xlsx", Workbooks.of("market|demand\nnorth|30\n" + row));
    assertThat(refusal(READ.formatted("Demand"))).startsWith("plan.xlsx: error: " + message);
  }

  @Test
  void withoutANameItTakesTheSheetThatHasTheFields() {
    box.write("plan.xlsx", Workbooks.of("Read me first"));
    box.printed("table other{1..1} OUT 'xlsx' '$DIR/plan.xlsx': 'a' ~ market, 7 ~ demand;");
    assertThat(box.printed(READ.replace(" \"%s\":", ":").formatted())).startsWith("a=7");
  }

  @Test
  void namesWhatTheWorkbookLacks() {
    box.write("plan.xlsx", Workbooks.of("market|demands\nnorth|30"));
    assertThat(refusal(READ.formatted("Demnad")))
        .contains("no sheet or range `Demnad`; did you mean `Demand`?");
    assertThat(refusal(READ.formatted("Demand")))
        .contains("the sheet `Demand` of plan.xlsx has no field `demand`");
  }

  @Test
  void readsAFormattedTableWithoutItsTotals() {
    Map<String, String> parts =
        Workbooks.parts(Workbooks.sheet("market|demand\na|1\nb|2\nTotal|3"));
    parts.put("xl/worksheets/_rels/sheet1.xml.rels", Workbooks.link("table", "../tables/t.xml"));
    parts.put("xl/tables/t.xml", "<table displayName='Wants' ref='A1:B4' totalsRowCount='1'/>");
    box.write("plan.xlsx", Workbooks.zip(parts));
    assertThat(read("Wants")).isEqualTo("a=1 b=2");
    assertThat(box.solve(READ.formatted("Demand")).error())
        .contains("Demand!A4: the last row holds the sums");
  }

  @Test
  void suspectsAndSlopesHaveTheirCell() {
    String model =
        READ.formatted("Demand")
            + "var x{m in M} >= demand[m]; s.t. room: sum{m in M} x[m] <= 200; minimize z: sum{m in M} 2 * x[m];";
    box.write("a.mod", model);
    box.write("plan.xlsx", Workbooks.of("market|demand\na|30\nb|31\nc|3200\nd|33"));
    JsonObject finding =
        box.taut("solve a.mod --json").json().getAsJsonArray("findings").get(0).getAsJsonObject();
    assertThat(finding.getAsJsonArray("data").get(0))
        .hasToString(
            "{\"name\":\"demand[c]\",\"value\":3200,\"file\":\"plan.xlsx\",\"cell\":\"Demand!B4\",\"repair\":32}");
    box.write("plan.xlsx", Workbooks.of("market|demand\na|30\nb|31"));
    assertThat(
            box.taut("solve a.mod --json --sensitivity")
                .json()
                .getAsJsonArray("sensitivity")
                .get(0))
        .hasToString(
            "{\"name\":\"demand[b]\",\"value\":31,\"file\":\"plan.xlsx\",\"cell\":\"Demand!B3\",\"slope\":2}");
  }

  @Test
  void refusesWhatIsNoWorkbook() {
    byte[] whole = Workbooks.of("market|demand\nnorth|30");
    box.write("plan.xlsx", Arrays.copyOf(whole, whole.length / 2));
    assertThat(refusal(READ.formatted("Demand"))).contains("damaged or cut short");
    box.write("plan.xlsx", Workbooks.zip(Workbooks.parts("<sheetData><row><c></row>")));
    assertThat(refusal(READ.formatted("Demand"))).contains("damaged or cut short");
    box.write("plan.xlsx", "market,demand\nnorth,30\n");
    assertThat(refusal(READ.formatted("Demand"))).contains("not an .xlsx workbook");
    box.write(
        "plan.xlsx",
        Arrays.copyOf(ByteBuffer.allocate(8).putLong(0xD0CF11E0A1B11AE1L).array(), 512));
    assertThat(refusal(READ.formatted("Demand")))
        .contains("an old .xls workbook, or has a password");
  }

  @Test
  void anEntityDoesNotBringInAnotherFile() {
    Map<String, String> parts = Workbooks.parts(Workbooks.sheet("market|demand\n&other;|1"));
    String entity =
        "<!DOCTYPE worksheet [<!ENTITY other SYSTEM '"
            + box.write("other.txt", "private").toUri()
            + "'>]>";
    parts.compute("xl/worksheets/sheet1.xml", (name, xml) -> entity + xml);
    box.write("plan.xlsx", Workbooks.zip(parts));
    Sandbox.Run run = box.solve(READ.formatted("Demand"));
    assertThat(run.status()).isOne();
    assertThat(run.out() + run.error()).doesNotContain("private");
  }

  @Test
  void refusesAWorkbookThatSwellsWhateverSizeItClaims() {
    byte[] bytes = Workbooks.zip(Workbooks.parts("<sheetData/>" + " ".repeat(40 << 20)));
    box.write("plan.xlsx", bytes);
    assertThat(refusal(READ.formatted("Demand")))
        .contains("unpacks to more than 200 times its size");
    int lastEntry = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(lastEntry + 24, 1000);
    box.write("plan.xlsx", bytes);
    assertThat(refusal(READ.formatted("Demand"))).contains("damaged");
  }

  private static String writing(String area) {
    return "table r{m in M} OUT 'xlsx' '$DIR/plan.xlsx' '%s': m ~ market, 2 * demand[m] ~ demand;"
        .formatted(area);
  }

  @Test
  void writesBesideItsInputAndReplacesAnEarlierResult() {
    box.write("plan.xlsx", Workbooks.of("market|demand\n=1+1|30\nA&amp;B|0.1\n_x005F_x0041_|3"));
    box.printed(
        READ.formatted("Demand")
            + writing("Twice")
            + writing("Demand!D2:E9").replace("table r", "table s"));
    assertThat(read("Twice")).isEqualTo("=1+1=60 A&B=0.2 _x0041_=6").isEqualTo(read("Demand!D:E"));
    box.printed(READ.formatted("Demand!A1:B2") + writing("twice"));
    assertThat(read("Twice")).isEqualTo("=1+1=60");
    assertThat(read("Demand!A:B")).isEqualTo("=1+1=30 A&B=0.1 _x0041_=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Demand       | Demand!A1:B3 is an input of the model
          Demand!D1:E9 | Demand!D2 holds a formula, which would be lost
          Demand!F1:G2 | Demand!F1:G2 has room for 1 record below the header, not 2
          Demand!F1:F9 | has room for 1 field, not 2
          Demand!H1:I9 | Demand!H2:I2 is merged
          a/b          | cannot name a new sheet
          """)
  void refusesToLoseAnything(String area, String message) throws IOException {
    String sheet = Workbooks.sheet("market|demand\na|1||><f>B2</f><v>1</v>\nb|2");
    byte[] before =
        Workbooks.zip(Workbooks.parts(sheet + "<mergeCells><mergeCell ref='H2:I2'/></mergeCells>"));
    box.write("plan.xlsx", before);
    assertThat(refusal(READ.formatted("Demand!A1:B3") + writing(area))).contains(message);
    assertThat(Files.readAllBytes(folder.resolve("plan.xlsx"))).isEqualTo(before);
  }
}
