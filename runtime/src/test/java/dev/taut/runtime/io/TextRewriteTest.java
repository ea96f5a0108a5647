package dev.taut.runtime.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextRewriteTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "windows-1250,Ťažká Źródło šťastný",
    "windows-1251,Ѓђ Привет Ќќ",
    "Shift_JIS,表の需要、生産計画",
    "GBK,生产计划",
    "UTF-8,Zürich 生産 😀",
    "UTF-16LE,Zürich 生産 😀"
  })
  void whatWasNotEditedKeepsItsBytes(Charset charset, String words) throws IOException {
    String text = "param n := 1; # %s\r\nparam m := 7;\n# %s 1\r# end".formatted(words, words);
    UnaryOperator<String> edit =
        old -> old.replace("1", "25").replace("param m", "# moved\nparam m");
    assertThat(saved(text.getBytes(charset), edit)).isEqualTo(edit.apply(text).getBytes(charset));
  }

  @Test
  void anyBytesSurviveAnEditElsewhere() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder("# start @\n");
      for (int k = random.nextInt(60); k > 0; k--) {
        int kind = random.nextInt(12);
        text.append(kind < 4 ? "@a\r\n".charAt(kind) : (char) (0x80 + random.nextInt(0x80)));
      }
      byte[] old = text.toString().getBytes(StandardCharsets.ISO_8859_1);
      assertThat(saved(old, same -> same)).isEqualTo(old);
      assertThat(new String(saved(old, was -> was.replace("@", "#1")), StandardCharsets.ISO_8859_1))
          .isEqualTo(text.toString().replace("@", "#1"));
    }
  }

  @Test
  void aCharacterThatTheCodePageLacksIsReadBack() throws IOException {
    byte[] saved = saved("# café\n".getBytes(StandardCharsets.ISO_8859_1), old -> old + "# é 生\n");
    assertThat(TextInput.read(Files.write(folder.resolve("b.mod"), saved)))
        .isEqualTo("# café\n# é 生\n");
  }

  private byte[] saved(byte[] old, UnaryOperator<String> edit) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "a", ".mod"), old);
    return TextRewrite.of(file, old, edit.apply(TextInput.read(file)));
  }
}
