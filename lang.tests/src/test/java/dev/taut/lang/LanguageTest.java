package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each model prints what is written beside it, and glpsol agrees. */
class LanguageTest {
  @TempDir Path folder;

  private void assertPrints(String model, String expected) {
    assertThat(new Sandbox(folder).printed(model)).isEqualTo(expected);
    Peers.run(folder, "glpsol", "-m", "a.mod", "--display", "glpsol.txt");
    assertThat(new Sandbox(folder).read("glpsol.txt")).isEqualTo(expected);
  }

  @Test
  void doesArithmetic() {
    assertPrints(
        """
        printf "%g %g %g %g %g\\n", 2 ^ 3 ** 2, -2 ^ 2, 2 ^ -1, 7 - 2 - 1, 2 * sum{i in 1..3} i + 1;
        printf "%g %g %g %g %g\\n", -7 div 2, -7 mod 3, 7 mod -3, 7 mod 0, 2 less 5;
        printf "%g %g %g %g\\n", round(-2.5), round(1234.567, -2), trunc(-1.789, 2), "1" + 2;
        printf "%g %g %g\\n", prod{i in 1..5} i, min{i in 2..4} max(i, 3), if 1 > 2 then 5;
        printf "%.4f %.4f %g %g\\n", atan(1, -1), log(exp(2)) + sin(1) * cos(1) / tan(1), sqrt(abs(-9)), log10(100) + ceil(.2) + floor(-.2);
        """,
        """
        512 -4 0.5 4 13
        -3 2 -2 7 0
        -2 1200 -1.78 3
        120 3 0
        2.3562 2.2919 3 2
        """);
  }

  @Test
  void formatsAsC() {
    assertPrints(
        """
        printf "[%5d|%-5d|%05d|%+d|%.3d|%i]\\n", 2.5, 3, -4, 5, 6, -0.4;
        printf "[%8.3f|%e|%.2E|%g|%g|%G|%#g|%#.0f]\\n", 0.0625, 12345.678, 1e-7, 1e-5, 1234567, 1e100, 1.5, 2;
        printf "[%6s|%-6s|%.2s|%s|%s|%s|%d]\\t100%%\\n", 'ab', 'it''s', "xyz", 1/3, 1e20, (1 < 2), (1 > 2);
        printf "%s and %s\\n", "one";
        printf "\\n%s %d %s\\n", substr("modelling", 3, 3), length("a" & 12), Infinity;
        """,
        """
        [    3|3    |-0004|+5|006|0]
        [   0.062|1.234568e+04|1.00E-07|1e-05|1.23457e+06|1E+100|1.50000|2.]
        [    ab|it's  |xy|0.333333333333333|1e+20|T|0]\t100%
        one and\s
        del 3 1.79769313486232e+308
        """);
  }

  @Test
  void handlesDates() {
    assertPrints(
        """
        param t := str2time("29 feb 2024 13:05:09 +01:30", "%d %b %Y %H:%M:%S %z");
        printf "%d %s %s\\n", t, time2str(t, "%a %A %b %B %C %D %e %F %g %G"), time2str(t, "%I %j %k %l %p %P %R %T %u %U %V %w %W %%");
        printf "%s\\n", str2time("68", "%y") - str2time("69", "%y");
        """,
        """
        1709206509 Thu Thursday Feb February 20 02/29/24 29 2024-02-29 24 2024 11 060 11 11 AM am 11:35 11:35:09 4 08 09 4 09 %
        3124137600
        """);
  }

  @Test
  void keepsTheOrderOfSets() {
    assertPrints(
        """
        set A := {3, 1, 'b', 2};
        set B := 2..6 by 2;
        set E := {(1, 'x'), (2, 'y'), (1, 'z')};
        set F := setof{(a, b) in E} a;
        printf{i in A union B diff {1}} "%s ", i; printf "|";
        printf{i in A symdiff B} "%s ", i; printf "|";
        printf{i in B inter A union 5..4 by -1} "%s ", i; printf "|";
        printf{i in 2..3, (i - 1, j) in E} "%s%s ", i, j; printf "|";
        printf{(i, j) in {1, 2} cross {'p'}, k in F: i <> k} "%s%s%s ", i, j, k; printf "|";
        printf{(i, j) in {B, 7, 8}: i < 4} "%s%s ", i, j;
        printf "%s%s%s%s\\n", (B within 1..9), ((1, 'z') not in E), (exists{i in A} i > 'a'), (forall{i in B} i mod 2 = 0 and i < 6);
        """,
        "3 b 2 4 6 |3 1 b 4 6 |2 5 4 |2x 2z 3y |1p2 2p1 |27 28 TFTF\n");
  }

  @Test
  void computesRecursivelyAndOnlyWhatIsUsed() {
    assertPrints(
        """
        param fib{n in 0..80} := if n < 2 then n else fib[n - 1] + fib[n - 2];
        param never := 1 / 0;
        param absent;
        set E := {(1, 2), (2, 3), (3, 4)};
        set reach{s in 1..3} dimen 2 :=
          if s = 1 then E else reach[s - 1] union setof{(i, k) in reach[s - 1], (k, j) in reach[s - 1]} (i, j);
        param twice{i in 1..3} := sum{j in 1..i - 1} twice[j] + i;
        printf "%s %d %d\\n", fib[60], card(reach[3]), twice[3];
        """,
        "1548008755920 6 7\n");
  }

  @Test
  void aConditionFailsOnlyWhereTheModelReachesIt() {
    assertPrints(
        """
        param p{1..2} := 1;
        printf{i in 1..3, j in i..2: p[i] > 0} "%d%d ", i, j;
        printf{i in 0..1, j in 1..2: j * i > 0 and 1 / i > 0} "%d%d ", i, j;
        printf "\\n";
        """,
        "11 12 22 11 12 \n");
  }

  @Test
  void keywordsThatAreNotReservedAreNames() {
    assertPrints(
        """
        set set := 1..2; param sum{set} := 2; param min := 1; param weight := 3; param sos1 := 4;
        var max{set} >= 0; var data >= 0;
        sos2: data >= min;
        minimize end: sum{to in set} sum[to] * max[to] + min(weight, sos1) * data;
        solve; printf "%g\\n", end;
        """,
        "3\n");
  }

  @Test
  void readsEveryDataFormat() {
    assertPrints(
        """
        set I; set L dimen 2; set T dimen 3; set N{1..2}; set K;
        param a{I, I} default 9; param b{I, I, 1..2}; param c{K}; param s{K} symbolic; param n;
        printf{(i, j) in L} "%s%s ", i, j; printf{(i, j, k) in T} "%s%s%s ", i, j, k; printf{i in N[2]} "%s ", i;
        printf{i in I, j in I} "%s/%s/%s ", a[i, j], b[i, j, 1], b[i, j, 2];
        printf{k in K} "%s:%s:%s ", k, c[k], s[k]; printf "%s\\n", n;
        data;
        set I := p, q;
        set L (tr) p q := p + - q + +;
        set T := (p, *, 1) q p (q, q, 2) (*, *, 3): p := q +;
        set N[2] := (7) ('x y');
        param a: p q := p 1 . q -2.5e1 +4;
        param b default 0 := [*, *, 1] (tr): p q := p 1 2 q 3 4 [q, *, 2] p 5;
        param default 7: K: c s := 2-a . word 10 .5 'two words';
        param n 3;
        end;
        """,
        "pp pq qq pq1 pp1 qq2 qp3 7 x y 1/1/0 9/3/0 -25/2/5 4/4/0 2-a:7:word 10:0.5:two words 3\n");
  }

  @Test
  void displaysAndReadsTheSolution() {
    assertPrints(
        """
        set S := {'a', 'b c'}; set Z default {}; param p{S} default 2; param q{i in 1..2} := i / 4;
        var x{S} >= 0, <= 4; var idle;
        maximize gain: 3 * x['a'] + p['b c'] * x['b c'];
        minimize second: x['a'] - x['b c'];
        s.t. cap: 1 <= sum{s in S} x[s] + 1 <= 7;
        solve;
        display S, card(Z), p, q, x, cap, cap.dual, x['a'].dual, cap.ub, x['a'].status, second, idle + 1;
        display{i in 1..1}: i, (i, 'k'), i > 0, S diff S;
        """,
        """
        Display statement at line 7
        S:
           a
           'b c'
        0
        p['b c'] = 2
        q[1] = 0.25
        q[2] = 0.5
        x['b c'].val = 2
        x[a].val = 4
        cap.val = 6
        cap.dual = 2
        x[a].dual = 1
        cap.ub = 6
        x[a].status = 3
        second.val = 2
        1
        Display statement at line 8
        i = 1
        (1,k)
        true
        set is empty
        """);
  }

  @Test
  void readsTheTablesThatItWrites() {
    assertPrints(
        """
        table a{i in 1..2} OUT "CSV" "$DIR/t.csv": i, i / 4 ~ part, 'say "' & i ~ text, "" & i ~ digit;
        table b{i in 1..2} OUT "xBASE" "$DIR/t.dbf" "N(3)N(8,2)C(6)": i, -i / 4 ~ PART, "n" & i ~ TEXT;
        set A dimen 2; param part{A}; param text{A} symbolic; set B dimen 3;
        table c IN "CSV" "$DIR/t.csv": A <- [i, digit], part, text;
        table d IN "xBASE" "$DIR/t.dbf": B <- [RECNO, TEXT, PART];
        display A, part, text, B;
        """,
        """
        Display statement at line 6
        A:
           (1,'1')
           (2,'2')
        part[1,'1'] = 0.25
        part[2,'2'] = 0.5
        text[1,'1'] = 'say "1'
        text[2,'2'] = 'say "2'
        B:
           (1,n1,-0.25)
           (2,n2,-0.5)
        """);
  }

  @Test
  void theSeedDecidesTheRandomNumbers() {
    Sandbox box = new Sandbox(folder);
    box.write(
        "a.mod",
        """
        param u{1..2000} := Uniform(2, 4);
        check abs(sum{i in 1..2000} u[i] / 2000 - 3) < .1 and abs(sum{i in 1..2000} Normal(5, 1) / 2000 - 5) < .1;
        check u[1] = u[1] and card(setof{i in 1..9} sum{j in 1..2} Uniform01()) = 9;
        printf "%s %s\\n", u[1], Irand224();
        """);
    assertThat(box.taut("solve a.mod --seed 5").status()).isZero();
    assertThat(box.taut("solve a.mod --seed 5").out())
        .isEqualTo(box.taut("solve a.mod --seed 5").out())
        .isNotEqualTo(box.taut("solve a.mod --seed 6").out());
  }
}
