package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.List;

/** Ends the work on one statement or data block because of a mistake in the user's input. */
@Internal
public final class ModelError extends RuntimeException {
  private final List<Finding> findings;
  private final Object root;
  private final List<String> contexts;

  private ModelError(List<Finding> findings, Object root, List<String> contexts) {
    super(findings.get(0).message(), null, false, false);
    this.findings = findings;
    this.root = root;
    this.contexts = contexts;
  }

  public ModelError(Code code, Place place, String message) {
    this(List.of(Finding.of(code, place, message)), place, List.of());
  }

  public ModelError(List<Finding> findings) {
    this(findings, findings.get(0).place(), List.of());
  }

  /** Errors with equal roots have one cause, and only the first is worth reporting. */
  public Object root() {
    return root;
  }

  public ModelError rootedIn(Object other) {
    return new ModelError(findings, other, contexts);
  }

  /** Names the member being computed. Of many, the innermost and the outermost are kept. */
  public ModelError within(String context) {
    if (context.isEmpty() || findings.get(0).code() == Code.DATA_ERROR) {
      return this;
    }
    return new ModelError(
        findings, root, contexts.isEmpty() ? List.of(context) : List.of(contexts.get(0), context));
  }

  public List<Finding> findings() {
    if (contexts.isEmpty()) {
      return findings;
    }
    String context = " (in " + String.join(", needed by ", contexts) + ")";
    return findings.stream()
        .map(finding -> finding.withMessage(finding.message() + context))
        .toList();
  }
}
