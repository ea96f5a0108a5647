package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What has held with every one of some data sets. Each analysis that is given it narrows it. */
public final class Agreement {
  /** In place of a member's name: all members, whichever a data set has. */
  private static final String ALL = "*";

  private record Statement(Code code, String declaration, String member, List<Double> numbers) {}

  private final int dataSets;
  private @Nullable Set<Statement> statements;
  private @Nullable Set<String> others;

  public Agreement(int dataSets) {
    this.dataSets = dataSets;
  }

  /** Takes the place of " for this data". */
  String words() {
    return dataSets == 2 ? " for both data sets" : " for all " + dataSets + " data sets";
  }

  /** Those of one data set's claims that all before it have made too. */
  List<Bundle> narrow(Origins origins, List<Bundle> bundles) {
    Set<Statement> before = statements;
    Set<Statement> after = new HashSet<>();
    Predicate<Statement> keep =
        made -> (before == null || before.contains(made)) && after.add(made);
    List<Bundle> kept = new ArrayList<>();
    for (Bundle bundle : bundles) {
      List<Double> first = numbers(bundle.claims.get(0));
      boolean holdsForAll =
          bundle.isWhole()
              && bundle.claims.stream().allMatch(claim -> numbers(claim).equals(first))
              && keep.test(new Statement(bundle.code, bundle.name(), ALL, first));
      bundle
          .only(claim -> keep.test(statement(origins, bundle, claim)) || holdsForAll)
          .ifPresent(kept::add);
    }
    statements = after;
    return kept;
  }

  /** The same for findings that no claims stand behind, which must agree to the letter. */
  public List<Finding> narrow(List<Finding> findings) {
    Set<String> before = others;
    Function<Finding, String> text = finding -> finding.toString() + finding.members();
    List<Finding> kept =
        findings.stream()
            .filter(finding -> before == null || before.contains(text.apply(finding)))
            .toList();
    others = kept.stream().map(text).collect(Collectors.toSet());
    return kept;
  }

  private static Statement statement(Origins origins, Bundle bundle, Claim claim) {
    String member = origins.name(claim.memberKind(), claim.member());
    return new Statement(bundle.code, bundle.name(), member, numbers(claim));
  }

  private static List<Double> numbers(Claim claim) {
    if (claim.verdict() instanceof TighterBound tighter) {
      return List.of((double) tighter.bound().sign(), tighter.bound().value());
    }
    return List.of(
        claim.verdict() instanceof LooseCoefficient loose
            ? loose.coefficient()
            : claim.fixedValue());
  }
}
