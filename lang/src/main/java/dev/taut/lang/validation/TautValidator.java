package dev.taut.lang.validation;

import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.data.Fence;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;

/** Gives Xtext's builders the findings of a model. A fast check reads only the text. */
public final class TautValidator implements IResourceValidator {
  @Override
  public List<Issue> validate(Resource resource, CheckMode mode, @Nullable CancelIndicator cancel) {
    TautResource model = (TautResource) resource;
    List<Finding> findings;
    if (mode.shouldCheck(CheckType.NORMAL)) {
      ModelBuild build =
          new ModelBuild(
              model, Budget.UNLIMITED.cancelledWhen(() -> cancel != null && cancel.isCanceled()));
      build.leaveOn(model);
      findings = build.findings();
    } else {
      findings = new ParsedModel(model, Fence.NONE).findings();
    }
    Map<String, Source> sources =
        new HashMap<>(Map.of(model.source().path().toString(), model.source()));
    return Finding.withoutWhatDataExplains(findings).stream()
        .filter(finding -> !finding.isToldByRoots())
        .map(
            finding ->
                issue(
                    finding, sources.computeIfAbsent(finding.place().file(), TautValidator::read)))
        .toList();
  }

  private static Source read(String file) {
    try {
      return Source.read(Path.of(file));
    } catch (InputException notText) {
      return new Source(Path.of(file), "");
    }
  }

  private static Issue issue(Finding finding, Source source) {
    Place place = finding.place();
    Issue.IssueImpl issue = new Issue.IssueImpl();
    issue.setCode(finding.code().label());
    issue.setMessage(
        finding.withMessage(finding.message() + " [" + finding.code().label() + "]").fullMessage());
    issue.setSeverity(
        switch (finding.severity()) {
          case ERROR -> org.eclipse.xtext.diagnostics.Severity.ERROR;
          case WARNING -> org.eclipse.xtext.diagnostics.Severity.WARNING;
          case INFO, HINT -> org.eclipse.xtext.diagnostics.Severity.INFO;
        });
    issue.setUriToProblem(URI.createFileURI(place.file()));
    issue.setLineNumber(place.line());
    issue.setColumn(place.column());
    issue.setLineNumberEnd(place.endLine());
    issue.setColumnEnd(place.endColumn());
    int offset = source.offset(place.line(), place.column());
    issue.setOffset(offset);
    issue.setLength(source.offset(place.endLine(), place.endColumn()) - offset);
    issue.setType(CheckType.NORMAL);
    issue.setSyntaxError(finding.code() == Code.SYNTAX_ERROR);
    return issue;
  }
}
