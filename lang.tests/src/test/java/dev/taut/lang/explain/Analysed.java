package dev.taut.lang.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.lang.Models;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The findings on a model that is given as text. */
record Analysed(Source source, List<Finding> findings) {
  static Analysed quick(String model) {
    return of(model, Depth.QUICK, Budget.UNLIMITED);
  }

  static Analysed deep(String model) {
    return of(model, Depth.DEEP, Budget.UNLIMITED);
  }

  static Analysed of(String model, Depth depth, Budget budget) {
    Source source = new Source(Path.of("model.mod"), model);
    Compilation compilation = Models.check(source).compile(CompileOptions.toCheck(source.path()));
    List<Finding> findings =
        new ArrayList<>(
            compilation.built().map(built -> built.analyse(depth, budget)).orElse(List.of()));
    findings.addAll(compilation.findings());
    assertThat(findings).noneMatch(finding -> finding.code().isFault());
    return new Analysed(source, findings);
  }

  List<Finding> all(Code code) {
    return findings.stream().filter(finding -> finding.code() == code).toList();
  }

  Finding only(Code code) {
    assertThat(all(code)).hasSize(1);
    return all(code).get(0);
  }

  List<String> members(Code code) {
    return all(code).stream().flatMap(finding -> finding.members().stream()).toList();
  }

  /** The text after each fix that the findings of this code offer. */
  List<String> fixed(Code code) {
    return all(code).stream()
        .flatMap(finding -> finding.details().fixes().stream())
        .map(this::apply)
        .toList();
  }

  private String apply(Details.Fix fix) {
    Place place = fix.place();
    return source.text().substring(0, source.offset(place.line(), place.column()))
        + fix.replacement()
        + source.text().substring(source.offset(place.endLine(), place.endColumn()));
  }
}
