package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayTest {
  private static final String MODEL =
      """
      set S; set T{1..2}; param p{S}; param q default 7;
      printf{s in S} "%s=%g ", s, p[s];
      printf "q=%g %d %d", q, card(T[1]), card(T[2]);
      check{s in S}: p[s] < 100;
      data; set S := a b c; set T[1] := u; set T[2] := u v; param p default 9 := a 1 b 2;
      """;

  private final StringBuilder printed = new StringBuilder();
  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path folder) {
    box = new Sandbox(folder);
  }

  private List<Finding> run(String model, String... layers) {
    List<Path> files =
        IntStream.range(0, layers.length).mapToObj(k -> box.write(k + ".dat", layers[k])).toList();
    Console console = new Console(printed::append, printed::append);
    return Models.check(Source.read(box.write("a.mod", model)))
        .compile(CompileOptions.toRun(List.of(), 1, box.folder(), console).withOverlays(files))
        .findings();
  }

  @Test
  void laterLayersReplaceMembersDefaultsAndWholeSets() {
    assertThat(
            run(
                MODEL,
                "param p := b 20 a 10; set T[2] := w x y;",
                "param p default 5 := a 30; param q := 8; set S := d c b a;"))
        .isEmpty();
    assertThat(printed).hasToString("d=5 c=5 b=20 a=30 q=8 1 3");
  }

  @Test
  void aLayerLiesOverATableToo() {
    box.write("p.csv", "s,p\na,1\nb,2\n");
    String model =
        "set S; param p{S}; table t IN 'CSV' 'p.csv': S <- [s], p; printf{s in S} '%g ', p[s];";
    assertThat(run(model, "param p := b 5;")).isEmpty();
    assertThat(printed).hasToString("1 5 ");
  }

  @Test
  void eachValueKeepsItsOwnFile() {
    assertThat(run(MODEL, "param p := b 200;").get(0).data().get(0).place().toString())
        .endsWith("0.dat:1:14");
    assertThat(run(MODEL, "param p := b 1 b 2;").get(0).message()).contains("given twice");
  }
}
