package dev.taut.lang.generator;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;

/**
 * An incremental build skips a model whose text is unchanged, and knows nothing of its data and
 * settings. But it makes anew any model of which it misses an output. So it is told of one more,
 * outside the output folder, where it never looks.
 */
public final class AlwaysStaleAccess extends JavaIoFileSystemAccess {
  @Override
  public Runnable withCallBack(IFileCallback builder) {
    try {
      File stamp = Files.createTempFile("taut", ".stamp").toFile();
      stamp.deleteOnExit();
      builder.fileAdded(stamp);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return super.withCallBack(builder);
  }
}
