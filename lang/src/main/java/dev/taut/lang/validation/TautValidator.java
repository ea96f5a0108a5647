package dev.taut.lang.validation;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.findings.Findings;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;

/**
 * Gives Xtext's builders the findings of a {@link Compilation}. A fast check reads only the text.
 */
public final class TautValidator implements IResourceValidator {
  @Override
  public List<Issue> validate(Resource resource, CheckMode mode, @Nullable CancelIndicator cancel) {
    TautResource model = (TautResource) resource;
    Compilation compilation = new Compilation(model, CompileOptions.toCheck(model.source().path()));
    List<Finding> analysed = List.of();
    if (mode.shouldCheck(CheckType.NORMAL)) {
      Budget budget = Budget.UNLIMITED.cancelledWhen(() -> cancel != null && cancel.isCanceled());
      analysed =
          compilation.settings().isDeep()
              ? compilation.analyse(Depth.DEEP, budget.limitedTo(Findings.DEFAULT_SECONDS))
              : compilation.analyse(Depth.QUICK, budget);
    }
    return Stream.concat(compilation.findings().stream(), analysed.stream())
        .map(TautValidator::issue)
        .toList();
  }

  private static Issue issue(Finding finding) {
    Issue.IssueImpl issue = new Issue.IssueImpl();
    issue.setCode(finding.code().label());
    issue.setMessage(finding.message() + " [" + finding.code().label() + "]");
    issue.setSeverity(
        switch (finding.severity()) {
          case ERROR -> org.eclipse.xtext.diagnostics.Severity.ERROR;
          case WARNING -> org.eclipse.xtext.diagnostics.Severity.WARNING;
          case INFO, HINT -> org.eclipse.xtext.diagnostics.Severity.INFO;
        });
    issue.setUriToProblem(URI.createFileURI(finding.place().file()));
    issue.setLineNumber(finding.place().line());
    issue.setColumn(finding.place().column());
    issue.setType(CheckType.NORMAL);
    issue.setSyntaxError(finding.code() == Code.SYNTAX_ERROR);
    return issue;
  }
}
