package dev.taut.lang.explain;

import dev.taut.lang.always.Needless;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.trace.DataTrail;
import dev.taut.lang.trace.Provenance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the claims of one analysis into findings: those for all data, roots, and what follows. */
final class ClaimFindings {
  /** How many premises are read to name what a finding rests on. */
  static final int MAX_PREMISES = 5000;

  /** Many findings can rest on one long row, so they share this many premises between them. */
  private static final int PREMISES_IN_ALL = 500_000;

  private static final int MIN_PREMISES = 4;

  private final Origins origins;
  private final Scope scope;
  private final BitSet needless;
  private final boolean wereLeftOut;

  /** The needless rows are those for all data. If the analysis left them out, it has no proofs. */
  ClaimFindings(Origins origins, Scope scope, BitSet needless, boolean wereLeftOut) {
    this.origins = origins;
    this.scope = scope;
    this.needless = needless;
    this.wereLeftOut = wereLeftOut;
  }

  List<Finding> of(List<Claim> claims) {
    Predicate<Claim> isAlways =
        claim -> claim.code() == Code.REDUNDANT_CONSTRAINT && needless.get(claim.index());
    List<Finding> findings = always(Bundle.of(origins, claims.stream().filter(isAlways).toList()));
    List<Bundle> wanted =
        Bundle.of(origins, claims.stream().filter(isAlways.negate()).toList()).stream()
            .filter(bundle -> scope.isWanted().test(bundle.code, bundle.place(origins)))
            .toList();
    Agreement agreement = scope.agreement();
    List<Bundle> bundles = agreement == null ? wanted : agreement.narrow(origins, wanted);
    DataTrail trail = origins.trail();
    Instance instance = origins.instance();
    if (trail == null || instance == null || bundles.isEmpty()) {
      findings.addAll(rooted(bundles, null));
    } else {
      Provenance provenance = trail.provenance(instance, origins.forProofs());
      findings.addAll(provenance.locked(() -> rooted(bundles, provenance)));
    }
    return findings;
  }

  private List<Finding> rooted(List<Bundle> bundles, @Nullable Provenance provenance) {
    Roots roots = new Roots(origins, bundles, new Causes(origins, provenance));
    List<Finding> findings = new ArrayList<>();
    for (Bundle bundle : bundles) {
      Summary summary = new Summary(origins, bundle, premises(bundles), scope.agreement());
      List<Root> followed = roots.followedBy(bundle);
      findings.add(
          roots
              .rootOf(bundle)
              .map(root -> summary.asRoot(root, provenance))
              .orElseGet(() -> followed.isEmpty() ? summary.plain() : summary.following(followed)));
    }
    return findings;
  }

  /** Where no data takes part, the numbers give the more exact words. */
  private List<Finding> always(List<Bundle> bundles) {
    Map<String, Bundle> byName =
        bundles.stream().collect(Collectors.toMap(Bundle::name, bundle -> bundle));
    List<Finding> findings = new ArrayList<>();
    for (Needless proof : scope.always().proofs()) {
      Bundle bundle = byName.get(proof.constraint().getName());
      if (bundle == null) {
        findings.add(scope.always().finding(proof, List.of(), List.of(), ""));
        continue;
      }
      Summary summary = new Summary(origins, bundle, premises(bundles), null);
      Finding plain = summary.plain();
      String certificate = wereLeftOut ? "" : plain.details().proof();
      findings.add(
          wereLeftOut || summary.isOnData() || proof instanceof Needless.Repeats
              ? scope.always().finding(proof, plain.members(), plain.because(), certificate)
              : plain.withStanding(AlwaysFindings.standing(proof.constraint())));
    }
    return findings;
  }

  private static int premises(List<Bundle> bundles) {
    return Math.min(MAX_PREMISES, Math.max(MIN_PREMISES, PREMISES_IN_ALL / bundles.size()));
  }
}
