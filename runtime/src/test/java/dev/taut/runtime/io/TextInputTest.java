package dev.taut.runtime.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
  /** Long enough that characters and line ends straddle the readers' blocks. */
  private static final String TEXT = "# coût en €\nset S := Zürich;\n".repeat(5000);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsEachEncodingAndLineEndPlainOrCompressed(String charset, boolean marked)
      throws IOException {
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      String text = (marked ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
      byte[] bytes = text.getBytes(Charset.forName(charset));
      assertThat(read(bytes)).isEqualTo(TEXT);
      assertThat(read(gzip(bytes))).isEqualTo(TEXT);
    }
  }

  @Test
  void namesWhatIsWrongWithAFileThatIsNoText() throws IOException {
    byte[] packed = gzip(TEXT.getBytes(UTF_8));
    assertRefused(new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 1, 0}, "binary");
    assertRefused(new byte[] {'P', 'K', 3, 4}, "spreadsheet");
    assertRefused(Arrays.copyOf(packed, packed.length / 2), "cut short");
    assertRefused(Arrays.copyOf("\uFEFFvar x;".getBytes(UTF_16LE), 9), "cut short");
    packed[packed.length - 6] ^= 1;
    assertRefused(packed, "damaged");
    assertThatThrownBy(() -> TextInput.read(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> TextInput.read(folder.resolve("none"))).hasMessage("no such file");
  }

  @Test
  void refusesAGzipBomb() throws IOException {
    byte[] blanks = new byte[40 << 20];
    Arrays.fill(blanks, (byte) ' ');
    assertRefused(gzip(blanks), "times its size");
  }

  private void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private String read(byte[] bytes) throws IOException {
    return TextInput.read(Files.write(folder.resolve("input"), bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }
}
