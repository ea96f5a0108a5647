package dev.taut.ide.compare;

import dev.taut.runtime.io.OutputFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of file that a comparison can be written to, named for their extensions. */
public enum ReportFormat {
  TXT,
  CSV,
  JSON,
  HTML;

  public static Optional<ReportFormat> of(Path file) {
    String name = file.toString().toUpperCase(Locale.ROOT);
    return Stream.of(values()).filter(format -> name.endsWith("." + format.name())).findFirst();
  }

  public void write(List<Outcome> outcomes, Path file) {
    OutputFile.write(file, stream -> stream.write(text(outcomes).getBytes(StandardCharsets.UTF_8)));
  }

  private String text(List<Outcome> outcomes) throws IOException {
    return switch (this) {
      case TXT -> TextReport.whole(outcomes);
      case CSV -> CsvReport.whole(outcomes);
      case JSON -> JsonReport.whole(outcomes);
      case HTML -> HtmlReport.whole(outcomes);
    };
  }
}
