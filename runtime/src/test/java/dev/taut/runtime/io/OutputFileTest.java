package dev.taut.runtime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("out.mps"), "old");
    OutputFile.Body failing =
        stream -> {
          stream.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> OutputFile.write(file, failing))
        .isInstanceOf(InputException.class)
        .hasMessage("cannot write the file: no space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.mps");
  }

  @Test
  void writesThroughALinkAndKeepsIt() throws IOException {
    Path file = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    OutputFile.writeText(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }

  @Test
  void refusesAnInputUnderAnotherName() throws IOException {
    Path file = Files.writeString(folder.resolve("in.mps"), "model");
    assertThatThrownBy(() -> OutputFile.requireNotInput(folder.resolve("./in.mps"), List.of(file)))
        .hasMessageContaining("overwrite an input");
  }

  @Test
  void namesAMissingFolder() {
    assertThatThrownBy(() -> OutputFile.writeText(folder.resolve("none/out"), ""))
        .hasMessageContaining("its folder does not exist");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1 << 20, (3 << 20) + 7})
  void compressesAnyLengthAsOneMember(int length, @TempDir Path own) throws IOException {
    byte[] bytes = new byte[length];
    Random random = new Random(length);
    for (int k = 0; k < length; k++) {
      bytes[k] = k % 90_000 < 20_000 ? (byte) random.nextInt() : bytes[k - 20_000];
    }
    Path file = own.resolve("a.gz");
    OutputFile.write(file, stream -> stream.write(bytes));
    try (InputStream read = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(Arrays.mismatch(read.readAllBytes(), bytes)).isEqualTo(-1);
    }
    assertThat(Files.size(file)).isLessThan(100 + length / 3);
  }
}
