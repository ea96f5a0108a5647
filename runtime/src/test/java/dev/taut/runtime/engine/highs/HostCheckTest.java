package dev.taut.runtime.engine.highs;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostCheckTest {
  @TempDir Path root;

  /** A folder whose DLL holds a VS_FIXEDFILEINFO record. */
  private Path folderWith(int minor) throws IOException {
    ByteBuffer dll = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    dll.position(100)
        .putInt(0xFEEF04BD)
        .putInt(0x10000)
        .putShort((short) minor)
        .putShort((short) 14);
    Path folder = Files.createDirectories(root.resolve("v" + minor));
    Files.write(folder.resolve("msvcp140.dll"), dll.array());
    return folder;
  }

  @Test
  void theFirstCppRuntimeDecides() throws IOException {
    Path old = folderWith(29);
    Path fresh = folderWith(40);
    assertThatThrownBy(() -> HostCheck.requireNewCppRuntime(List.of(old, fresh)))
        .hasMessageContaining(old.resolve("msvcp140.dll") + " is version 14.29");
    assertThatCode(() -> HostCheck.requireNewCppRuntime(List.of(root, fresh, old)))
        .doesNotThrowAnyException();
  }

  @Test
  void aMissingOrUnknownCppRuntimeIsRefused() throws IOException {
    assertThatThrownBy(() -> HostCheck.requireNewCppRuntime(List.of(root)))
        .hasMessageContaining("needs the Visual C++ runtime");
    Files.writeString(root.resolve("msvcp140.dll"), "MZ");
    assertThatThrownBy(() -> HostCheck.requireNewCppRuntime(List.of(root)))
        .hasMessageContaining("has no version");
  }

  @Test
  void muslIsRefused() {
    assertThatThrownBy(() -> HostCheck.requireGlibc("7f00-7f10 r-xp /lib/ld-musl-x86_64.so.1"))
        .hasMessageContaining("musl");
    assertThatCode(() -> HostCheck.requireGlibc("7f00-7f10 r-xp /usr/lib/libc.so.6"))
        .doesNotThrowAnyException();
  }
}
