package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A workbook goes from LibreOffice to Taut and back. */
class LibreOfficeTest {
  /** Every sheet to a file of its own, with text in quotes. */
  private static final String CSV =
      "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1";

  private static final String PLAN =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
        xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
        xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
        xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
        xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0"
        xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"
        office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
      <office:automatic-styles>
        <number:date-style style:name="dmy"><number:day/><number:text>.</number:text><number:month/>
          <number:text>.</number:text><number:year/></number:date-style>
        <number:number-style style:name="days"><number:number/><number:text> days</number:text></number:number-style>
        <style:style style:name="date" style:family="table-cell" style:data-style-name="dmy"/>
        <style:style style:name="unit" style:family="table-cell" style:data-style-name="days"/>
      </office:automatic-styles>
      <office:body><office:spreadsheet>
      <table:table table:name="My plan"><table:table-column table:number-columns-repeated="3"/>
        ROW[TEXT(Orders for 2027)] ROW[<table:table-cell/>]
        ROW[TEXT(Market) TEXT(Lead time) TEXT(Due)]
        ROW[TEXT(Zürich) <table:table-cell table:style-name="unit" office:value-type="float" office:value="2.5"/>
          <table:table-cell table:style-name="date" office:value-type="date" office:date-value="2027-01-31"/>]
        ROW[TEXT(=1+1) <table:table-cell table:formula="of:=[.B4]*4"/>
          <table:table-cell table:style-name="date" table:formula="of:=[.C4]+1.5"/>]
        ROW[TEXT(Source: sales)]
      </table:table>
      <table:table table:name="Report"><table:table-column table:number-columns-repeated="3"/>ROW[TEXT(Kept)] ROW[TEXT(old)] ROW[TEXT(old)] ROW[TEXT(old)] ROW[TEXT(old)]
        ROW[TEXT(Kept too)]</table:table>
      <table:named-expressions>
        <table:named-range table:name="Orders" table:base-cell-address="$Report.$A$1" table:cell-range-address="$'My plan'.$A$1:.$C$5"/>
        <table:named-range table:name="Answer" table:base-cell-address="$Report.$A$1" table:cell-range-address="$Report.$A$2:.$B$5"/>
      </table:named-expressions>
      </office:spreadsheet></office:body></office:document>
      """
          .replaceAll(
              "TEXT\\((.*?)\\)",
              "<table:table-cell office:value-type='string'><text:p>$1</text:p></table:table-cell>")
          .replaceAll("(?s)ROW\\[(.*?>)]", "<table:table-row>$1</table:table-row>");

  @TempDir Path folder;

  private void convert(String format, String... files) {
    List<String> arguments =
        new ArrayList<>(List.of("-env:UserInstallation=" + folder.resolve("profile").toUri()));
    arguments.addAll(List.of("--headless", "--convert-to", format));
    arguments.addAll(List.of(files));
    Peers.run(folder, "soffice", arguments.toArray(String[]::new));
  }

  @Test
  void readsWhatItWroteAndWritesWhatItReads() {
    Sandbox box = new Sandbox(folder);
    box.write("plan.fods", PLAN);
    convert("xlsx", "plan.fods");
    box.write(
        "a.mod",
        """
        set M; param lead{M}; param due{M} symbolic;
        table t IN "xlsx" "plan.xlsx" "Orders": M <- [market], lead ~ lead_time, due;
        var x{m in M} >= lead[m];
        s.t. least{m in M}: x[m] >= 3;
        minimize z: sum{m in M} x[m];
        solve;
        table a{m in M} OUT "xlsx" "plan.xlsx" "Answer": m ~ market, x[m] ~ wait;
        table Dates{m in M} OUT "xlsx" "plan.xlsx": m ~ market, due[m] ~ due;
        """);
    Sandbox.Run run = box.taut("solve a.mod -o results.xlsx");
    assertThat(run.out()).as(run.error()).contains("z = 13");
    convert(CSV, "plan.xlsx", "results.xlsx");
    assertThat(box.read("plan-Report.csv"))
        .isEqualTo("\"Kept\",\n\"market\",\"wait\"\n\"Zürich\",3\n\"=1+1\",10\n,\n\"Kept too\",\n");
    assertThat(box.read("plan-Dates.csv"))
        .contains("\"Zürich\",\"2027-01-31\"\n\"=1+1\",\"2027-02-01 12:00:00\"");
    assertThat(box.read("plan-My plan.csv")).contains("\"=1+1\",10,", "Source: sales");
    assertThat(box.read("results-least.csv"))
        .isEqualTo("\"M\",\"value\",\"dual\"\n\"Zürich\",3,1\n\"=1+1\",10,0\n");
  }
}
