package dev.taut.ide.lsp;

import dev.taut.ide.feature.Ranges;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Severity;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/** Sends findings to the client, each under its own file. Several models may share a data file. */
final class Publisher {
  private static final Set<Code> DEAD =
      Set.of(Code.REDUNDANT_CONSTRAINT, Code.REDUNDANT_SOS, Code.UNUSED_DECLARATION);

  private final Documents documents;
  private final Consumer<PublishDiagnosticsParams> client;
  private final Map<Path, Map<Path, List<Finding>>> byModelAndFile = new HashMap<>();

  Publisher(Documents documents, Consumer<PublishDiagnosticsParams> client) {
    this.documents = documents;
    this.client = client;
  }

  /** Replaces all that a model has reported. */
  void publish(Path model, List<Finding> findings) {
    Map<Path, List<Finding>> byFile =
        findings.stream()
            .map(finding -> outsideWorkbook(finding, model))
            .collect(
                Collectors.groupingBy(
                    finding -> Documents.absolute(Path.of(finding.place().file()))));
    Set<Path> touched = new LinkedHashSet<>(List.of(model));
    touched.addAll(byFile.keySet());
    touched.addAll(byModelAndFile.getOrDefault(model, Map.of()).keySet());
    byModelAndFile.compute(model, (unused, old) -> byFile.isEmpty() ? null : byFile);
    for (Path file : touched) {
      List<Diagnostic> diagnostics =
          byModelAndFile.values().stream()
              .flatMap(files -> files.getOrDefault(file, List.of()).stream())
              .map(this::diagnostic)
              .distinct()
              .toList();
      client.accept(
          new PublishDiagnosticsParams(
              documents.uriOf(file),
              diagnostics,
              documents.get(file).map(Document::version).orElse(null)));
    }
  }

  /** An editor cannot show a workbook, so a finding on a cell stands at the top of the model. */
  private static Finding outsideWorkbook(Finding finding, Path model) {
    Place place = finding.place();
    if (place.cell().isEmpty() || place.line() > 0) {
      return finding;
    }
    String message = Path.of(place.file()).getFileName() + ", " + finding.message();
    return Finding.of(finding.code(), Place.wholeFile(model.toString()), message)
        .withSeverity(finding.severity())
        .withNotes(finding.notes());
  }

  Diagnostic diagnostic(Finding finding) {
    DiagnosticSeverity severity =
        switch (finding.isToldByRoots() ? Severity.HINT : finding.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFO -> DiagnosticSeverity.Information;
          case HINT -> DiagnosticSeverity.Hint;
        };
    Diagnostic diagnostic =
        new Diagnostic(
            Ranges.of(finding.place()),
            finding.fullMessage(),
            severity,
            "taut",
            finding.code().label());
    if ((DEAD.contains(finding.code()) || finding.isToldByRoots()) && finding.details().isWhole()) {
      diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    diagnostic.setRelatedInformation(
        finding.details().links().stream()
            .map(
                link ->
                    new DiagnosticRelatedInformation(
                        documents.locationOf(link.place()), link.label()))
            .toList());
    return diagnostic;
  }
}
