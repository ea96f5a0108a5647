package dev.taut.api;

import dev.taut.lang.diagnostic.Finding;
import java.util.List;
import java.util.stream.Collectors;

/** A model or its data has mistakes. The message lists them, each with its place. */
public final class ModelException extends RuntimeException {
  private final List<Finding> findings;

  ModelException(List<Finding> findings) {
    super(
        findings.stream()
            .filter(finding -> finding.code().isFault())
            .map(Finding::toString)
            .collect(Collectors.joining("\n")));
    this.findings = List.copyOf(findings);
  }

  /** The errors, and the warnings that were found before them. */
  public List<Finding> findings() {
    return findings;
  }
}
