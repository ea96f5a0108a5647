package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mistake gets its place and its cause. */
class MistakesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      var x >= 0\\nvar y;                      | 1:10 | a `;` is missing after this
      var x; s.t. c: (x + 1 <= 2;              | 1:27 | a `)` is missing
      var x; s.t. c: x < 2;                    | 1:18 | needs <=, >= or =, not <
      var x; s.t. c: 2x <= 1;                  | 1:16 | a product needs a *
      var x; s.t. c: x + 1;                    | 1:21 | lacks <=, >= or =
      var x; s.t. c: x <=                      | 1:18 | the file cut short
      parm n := 1;                             | 1:6  | did you mean `param`?
      param in := 1;                           | 1:7  | reserved word
      param s symbolic := “a”;                 | 1:21 | typographic quote
      param n := −1;                           | 1:12 | typographic dash
      param s symbolic := 'a;                  | 1:21 | not closed
      param n := 1; /* open                    | 1:15 | never closed
      set I := a b;                            | 1:12 | this looks like data
      data; set I := a;                        | 1:1  | this is data, not a model
      set I := a b; param p := a 1;            | 1:1  | this is data, not a model
      param cost := 1; display cots;           | 1:26 | did you mean `cost`?
      display n; param n;                      | 1:9  | before its declaration in line 1
      param n; var n;                          | 1:14 | already declared
      set I; check{i in I} sum{i in I} 1;      | 1:26 | already in use as an index
      var x; var y; s.t. c: x * y <= 1;        | 1:25 | a product of variables is not linear
      var x; s.t. c: sqrt(x) <= 1;             | 1:21 | `sqrt` of a variable is not linear
      var x{1..2}; s.t. c: x <= 1;             | 1:22 | takes 1 subscript, not 0
      set I; param n := I + 1;                 | 1:19 | is a set, but a number
      set I dimen 2; check{i in I} 1;          | 1:27 | has dimension 2, but 1 is needed
      var x; s.t. c: x <= 1 <= x;              | 1:16 | only the middle
      var x >= 0 >= 1;                         | 1:12 | already has
      param n := 1; sos1 s: n;                 | 1:23 | must be a variable
      solve; var x;                            | 1:12 | before `solve`
      param n := 1e999;                        | 1:12 | too large
      param p{i in 1..2} := 1 / (i - 2); display p; | 1:23 | division by zero (in `p[2]`)
      display sqrt(-1);                        | 1:9  | `sqrt(-1)` is undefined
      display Infinity - Infinity;             | 1:9  | is undefined
      display 1e200 * 1e200;                   | 1:9  | too large for a number
      display 'a' + 1;                         | 1:9  | a number is needed here, not `a`
      param p := p + 1; display p;             | 1:12 | `p` is defined by itself
      param p{i in 1..2} := p[3 - i]; display p; | 1:23 | is defined by itself
      set I := {'oak'}; var x{I}; s.t. c: x['oka'] <= 1; | 1:37 | `oka` is not in `I`; did you mean `oak`?
      var x{i in 1..3: i > 1}; s.t. c{i in 1..2}: x[i] <= 1; | 1:45 | it fails `i > 1` (in `c[1]`)
      var x; s.t. c: Infinity * x <= 1;        | 1:13 | a coefficient is infinite
      var x{1..2}; sos2 s: {i in 1..2} x[i] weight 1; | 1:22 | `x[1]` and `x[2]` have the same weight
      var x; sos1 s: x, x;                     | 1:19 | `x` is in the set twice
      check{i in 1..3} i < 2;                  | 1:18 | fails (in the case i = 2)
      printf "%z", 1;                          | 1:1  | a % in the format
      param n; display n + 1;                  | 1:18 | the model has no data
      param p{1..2}; display p[2]; data; param p := 1 5; | 1:24 | no value for `p[2]`
      param p{1..2}; display p; data; param p := 3 5; | 1:46 | `3` is not in `1..2`
      param p{1..2}; data; param p := 1 5 1 6; | 1:39 | `p[1]` is given twice
      param p >= 0; display p; data; param p := -1; | 1:43 | `p` is -1, but must be `>= 0`
      param p; data; param p := NaN;           | 1:27 | needs a number, not `NaN`
      param p; data; param p := –1;            | 1:27 | typographic dash
      param p{1..2}; data; param p := 1 5 2    | 1:38 | the file cut short
      param p{1..2}; data; param p := 1 5 2;   | 1:38 | a value for `p[2]`
      param price; data; param prise := 1;     | 1:26 | did you mean `price`?
      param p := 1; data; param p := 2;        | 1:27 | computed by the model
      set I within 1..2; display I; data; set I := 3; | 1:41 | `3`, which is not in `1..2`
      set I; table t IN "ODBC" "x": I <- [a];  | 1:8  | a database must follow the driver
      set I; table t IN "CSV" "no.csv": I <- [a]; | 1:8 | no.csv: no such file
      """)
  void getsItsPlaceAndCause(String model, String place, String cause) {
    Sandbox.Run run = new Sandbox(folder).solve(model.replace("\\n", "\n"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).first().asString().startsWith("a.mod:" + place + ": ").contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"var x >= 3, <= 2;", "var x integer, >= 0.2, <= 0.8;"})
  void boundsThatLeaveNoValueAreShownOnTheVariable(String variable) {
    Sandbox.Run run =
        new Sandbox(folder).solve("param n := 1;\n" + variable + " minimize cost: n * x;");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.errors())
        .singleElement()
        .asString()
        .startsWith("a.mod:2:5: ")
        .endsWith("[infeasible]");
  }

  @Test
  void independentErrorsInTheTextComeInOneRunAndCauseNoOthers() {
    Sandbox.Run run =
        new Sandbox(folder)
            .solve(
                """
        param broken := 1 +;
        var x >= broken;
        for{i in 1..2} { printf "%d", i; printf , ; }
        s.t. a: x <= unknown;
        s.t. b: x * x <= unknown;
        """);
    assertThat(run.errors()).map(error -> error.split(":")[1]).containsExactly("1", "3", "4", "5");
  }

  @Test
  void independentErrorsInTheDataComeInOneRunAndEachOnlyOnce() {
    Sandbox.Run run =
        new Sandbox(folder)
            .solve(
                """
        param p{1..2} >= 0; param q; var x;
        s.t. a: x <= p[1];
        s.t. b: x <= p[2];
        s.t. c: x <= q;
        s.t. d: x <= q + 1;
        data; param p :=
          1 -1
          2 -2;
        """);
    assertThat(run.errors()).map(error -> error.split(":")[1]).containsExactly("4", "7", "8");
  }

  @Test
  void warnsAboutDataAfterTheEnd() {
    Sandbox box = new Sandbox(folder);
    String model = "param a default 0; display a;\ndata; end;\n";
    assertThat(box.solve(model + "param a := 2;").error())
        .contains("a.mod:3:1: warning", "after `end;`");
    assertThat(box.solve(model + "/* a remark */").error()).isEmpty();
  }

  @Test
  void warnsAboutStatementsAfterTheEnd() {
    assertThat(
            new Sandbox(folder)
                .solve("var x; minimize z: x; s.t. c: x >= 0;\nend; # fine\ns.t. late: x >= 1;")
                .error())
        .contains("a.mod:3:1: warning: this stands after `end;`");
  }

  @Test
  void warnsWhereAMissingSemicolonSwallowsABlock() {
    assertThat(
            new Sandbox(folder)
                .solve("set I; set J; display I;\ndata; set I := a\nset J := b;")
                .error())
        .contains("a.mod:2:17: warning", "[suspicious-data]");
  }
}
