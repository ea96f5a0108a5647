package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.SosMember;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.problem.SosSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;

/** Drops an entry from the list of an SOS declaration, if all that it stands for is dead. */
final class MemberFixes {
  /** A longer proof is assumed to use the set. */
  private static final int MAX_PREMISES = 1000;

  /** Each fix rewrites the whole statement, so only the first few entries get one. */
  private static final int MAX_FIXES = 10;

  private record Member(int set, int column) {}

  private final Origins origins;
  private final Group group;
  private final SosDeclaration declaration;
  private final List<SosMember> written;
  private final Source source;
  private final Map<Member, DeadMember> dead = new HashMap<>();

  MemberFixes(Origins origins, Group group, SosDeclaration declaration, List<Claim> claims) {
    this.origins = origins;
    this.group = group;
    this.declaration = declaration;
    this.written = declaration.getMembers();
    this.source = TautResource.of(declaration).source();
    claims.forEach(
        claim -> dead.put(new Member(claim.index(), claim.member()), (DeadMember) claim.verdict()));
  }

  List<Details.Fix> fixes(String caveat) {
    long weighted = written.stream().filter(member -> member.getWeight() != null).count();
    // Default weights are positions, which would shift among the given ones.
    if (written.size() < 2 || (weighted > 0 && weighted < written.size())) {
      return List.of();
    }
    boolean byPosition =
        weighted == 0 && written.stream().allMatch(member -> member.getDomain() == null);
    return IntStream.range(0, written.size())
        .boxed()
        .flatMap(entry -> drop(entry, byPosition, caveat).stream())
        .limit(MAX_FIXES)
        .toList();
  }

  private Optional<Details.Fix> drop(int entry, boolean byPosition, String caveat) {
    Support support = new Support(origins.problem(), MAX_PREMISES);
    for (int index = group.first(); index < group.first() + group.count(); index++) {
      SosSet set = origins.problem().sets().get(index);
      int[] positions = byPosition ? new int[] {entry} : positionsOfVariable(entry, set);
      if (positions.length == 0 || (set.type() == 2 && !liesAtAnEnd(positions, set.size()))) {
        return Optional.empty();
      }
      for (int position : positions) {
        DeadMember verdict = dead.get(new Member(index, set.column(position)));
        if (verdict == null) {
          return Optional.empty();
        }
        Grounds.of(verdict).addTo(support);
      }
    }
    // A member that only the set keeps at zero would come to life outside it.
    boolean needsRow = !support.isComplete() || !support.asConflict().sets().isEmpty();
    return needsRow && declaration.getDomain() != null
        ? Optional.empty()
        : Optional.of(edit(entry, needsRow, caveat));
  }

  /** None if another entry names the same variable, since their members cannot be told apart. */
  private int[] positionsOfVariable(int entry, SosSet set) {
    EObject variable = written.get(entry).getVariable().getTarget();
    if (written.stream().filter(member -> member.getVariable().getTarget().equals(variable)).count()
        > 1) {
      return new int[0];
    }
    return IntStream.range(0, set.size())
        .filter(p -> variable.equals(origins.group(Kind.COLUMN, set.column(p)).declaration()))
        .toArray();
  }

  /** Dropping any other member of an SOS2 would make its neighbours adjacent. */
  private static boolean liesAtAnEnd(int[] positions, int size) {
    return positions[positions.length - 1] == positions.length - 1
        || positions[0] == size - positions.length;
  }

  private Details.Fix edit(int entry, boolean needsRow, String caveat) {
    SosMember member = written.get(entry);
    int from = entry == 0 ? start(member) : end(written.get(entry - 1));
    int to = entry == 0 ? start(written.get(1)) : end(member);
    String title = "Drop " + text(member.getVariable()) + " from " + declaration.getName();
    if (!needsRow) {
      return new Details.Fix(title + caveat, source.place(from, to), "");
    }
    String domain = member.getDomain() == null ? "" : text(member.getDomain());
    String row = "\ns.t. " + freeName() + domain + ": " + text(member.getVariable()) + " = 0;";
    return new Details.Fix(
        title + " and fix it at 0" + caveat,
        source.place(from, end(declaration)),
        source.text().substring(to, end(declaration)) + row);
  }

  private String freeName() {
    String name = declaration.getName() + "_zero";
    while (source.text().contains(name)) {
      name += "_";
    }
    return name;
  }

  private String text(EObject part) {
    return source.text().substring(start(part), end(part));
  }

  private int start(EObject part) {
    Place place = Places.of(part);
    return source.offset(place.line(), place.column());
  }

  private int end(EObject part) {
    Place place = Places.of(part);
    return source.offset(place.endLine(), place.endColumn());
  }
}
