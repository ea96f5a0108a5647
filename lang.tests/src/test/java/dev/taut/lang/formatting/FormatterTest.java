package dev.taut.lang.formatting;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FormatterTest {
  @Test
  void evensOutSpacesAndKeepsCommentsLinesAndData() {
    String tidy =
        """
        # keep   this
        set I := 1..n by 2; param p{i in I, (i, j) in E: i <> j} >= -1;   # aligned

        s.t. c{i in I}: sum{j in J} 2 * x[i, j]^2 - abs(-y) /* why */ <=
            (if not z then 1. ..3 else x.ub);
        table t IN "CSV" "a": S <- [a], p ~ b;
        for{i in I} {
          printf "%d", i;
          for{j in J} { display j; }
        }
        data;
        set  I:=a   b;
        """;
    assertThat(
            Formatter.format(
                """

        # keep   this
          set I:=1 .. n by 2;param p {i in I,( i,j ) in E:i<>j}>=- 1 ;   # aligned



        s.t. c {i in I} :sum {j in J}2*x [i,j] ^ 2-abs (-y) /* why */ <=
        (if not z then 1. .. 3 else x . ub);
        table t IN "CSV" "a" : S<-[a],p~b;
        for {i in I}{
        printf "%d",i;
              for{j in J}{display j;}
         }
        data;
        set  I:=a   b;
        """))
        .isEqualTo(tidy);
    assertThat(Formatter.format(tidy)).isEqualTo(tidy);
  }

  @Test
  void keepsACurveAndAnImplicationInOneStatement() {
    String tidy =
        """
        var x in {0} union interval[1, 2];
        minimize z: <<{k in K} b[k], 9; -1, {k in K} s[k]>> (x, 1) + piecewise((0, 0), (1, 2)) x;
        s.t. c: on = 1 ==> abs(x) >= -1 else x = 0;
        printf "a" >> "f";
        """;
    assertThat(
            Formatter.format(
                """
                var x in {0}union interval [ 1,2 ];
                minimize z:<< {k in K}b[k],9 ;- 1,{k in K}s[k] >>(x,1)+piecewise ( (0,0),(1,2) )x;
                s.t. c:on=1==>abs (x)>=-1 else x=0;printf "a">>"f";
                """))
        .isEqualTo(tidy.replace("0;\nprintf", "0; printf"));
    assertThat(Formatter.format(tidy)).isEqualTo(tidy);
  }

  @Test
  void leavesTextThatHasNoTokensAlone() {
    assertThat(Formatter.format("param  s := 'open;\n")).isEqualTo("param  s := 'open;\n");
  }
}
