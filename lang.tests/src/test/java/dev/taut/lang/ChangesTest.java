package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.Sandbox;
import dev.taut.api.ModelException;
import dev.taut.api.Taut;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
  private static final String MODEL =
      """
      set I; set J; param n := 2; param twice := 2 * n; param name symbolic default 'plan';
      param c{I, J} >= 0, default 10; param grown{t in 1..3} default if t = 1 then 1 else 2 * grown[t - 1];
      param some{I};
      printf{i in I, j in J} "%g ", c[i, j];
      printf "/ %g %s %g %g", twice, name, grown[3], some['a'];
      data; set I := a 'b, c'; set J := 1 New-York; param c := a 1 1  'b, c' New-York 4; param some := a 7;
      """;

  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path folder) {
    box = new Sandbox(folder);
    box.write("a.mod", MODEL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      c[a,1]=5                   | 5 10 10 4 / 4 plan 4 7
      c[a,New-York]-=3           | 1 7 10 4 / 4 plan 4 7
      c[*,New-York]*=1.5         | 1 15 10 6 / 4 plan 4 7
      c[a,*]=0                   | 0 0 10 4 / 4 plan 4 7
      c/=2 --set c[a,1]+=1       | 1.5 5 5 2 / 4 plan 4 7
      c*=1                       | 1 10 10 4 / 4 plan 4 7
      n=5                        | 1 10 10 4 / 10 plan 4 7
      name='a=b'                 | 1 10 10 4 / 4 a=b 4 7
      grown[1]=3                 | 1 10 10 4 / 4 plan 12 7
      grown*=3                   | 1 10 10 4 / 4 plan 12 7
      some[*]*=2                 | 1 10 10 4 / 4 plan 4 14
      """)
  void changesGivenValuesAndDefaults(String change, String printed) {
    assertThat(box.taut("solve a.mod --set " + change).out()).startsWith(printed + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      c            | 2 | a change reads like
      c[a,1]=      | 2 | a value or subscript is missing
      c[a,1]=1,5   | 2 | `1,5` is not one number or symbol
      c*=much      | 2 | `*=` needs a number
      c/=0         | 2 | divides by zero
      som=1        | 1 | did you mean `some`
      I=a          | 1 | `I` is a set
      twice=1      | 1 | computed by the model
      c[a]=1       | 1 | takes 2 subscripts, not 1
      c[z,1]=1     | 1 | `c[z,1]` is outside its domain
      c[*,York]=1  | 1 | no member of `c` has these subscripts
      c[a,1]=much  | 1 | needs a number, not `much`
      c[a,1]=-1    | 1 | `c[a,1]` is -1, but must be `>= 0`
      name*=2      | 1 | `plan` is not a number
      """)
  void aMistakeNamesItsOption(String change, int status, String cause) {
    Sandbox.Run run = box.taut("solve a.mod --set " + change);
    assertThat(run.error()).contains("--set " + change + ": ", cause);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void theCommandLineLiesOverTheSettings() {
    box.write("low.dat", "param c := a 1 2  a New-York 3;");
    box.write("high.dat", "param c := a 1 50;");
    box.write(
        "taut.properties",
        "over = low.dat\nset = c[a,*]*=2; c['b, c',1] = 9\nset.other.mod = absent=1\n");
    assertThat(box.taut("solve a.mod").out()).startsWith("4 6 9 4 ");
    Sandbox.Run run = box.taut("solve a.mod --set c[a,1]+=1 --over high.dat");
    assertThat(run.out()).startsWith("51 6 9 4 ");
    assertThat(run.error()).contains("taut.properties changes the data: low.dat, c[a,*]*=2");
    box.write("taut.properties", "set.a.mod = n=1; oops\n");
    assertThat(box.taut("solve a.mod").errors())
        .singleElement()
        .asString()
        .startsWith("taut.properties:1:18: ");
  }

  @Test
  void twoPlainFilesStillCannotGiveOneParameter() {
    box.write("b.mod", "param p; display p;");
    box.write("1.dat", "param p := 1;");
    box.write("2.dat", "param p := 2;");
    assertThat(box.taut("solve b.mod -d 1.dat -d 2.dat").error()).contains("already has data");
    assertThat(box.taut("solve b.mod -d 1.dat --over 2.dat").out()).contains("p = 2");
    assertThat(box.taut("glpsol -m b.mod -d 1.dat --set p*=7").out()).contains("p = 7");
  }

  @Test
  void findingsHoldForTheChangedNumbers() {
    box.write(
        "b.mod",
        "set S; param most := 9; var x{S} >= 0, <= 5; s.t. cap{s in S}: x[s] <= most; data; set S := a;");
    assertThat(box.taut("check b.mod").out()).contains("is redundant");
    assertThat(box.taut("check b.mod --set most=3").out()).doesNotContain("is redundant");
    assertThat(box.taut("check b.mod --set most=7").out()).contains("redundant for this data");
  }

  @Test
  void theApiChangesWhatTheModelChose() {
    Taut plan =
        Taut.model(
            box.write(
                "b.mod",
                "param p{1..2}; var x <= p[1] + p[2]; maximize z: x; data; param p := 1 3 2 4;"));
    Path other = box.write("o.dat", "param p := 2 10;");
    assertThat(plan.over(other).change("p*=2").compile().solve().objective()).isEqualTo(26);
    assertThat(plan.change("p*=2").over(other).compile().solve().objective()).isEqualTo(16);
    assertThatThrownBy(() -> plan.change("p")).isInstanceOf(ModelException.class);
  }
}
