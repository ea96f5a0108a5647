package dev.taut.runtime.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
