package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.problem.Problem;
import java.util.List;
import java.util.stream.Collectors;

/** The words for the claims that one declaration has under one code. */
final class Messages {
  private final Origins origins;
  private final Problem problem;

  Messages(Origins origins) {
    this.origins = origins;
    this.problem = origins.problem();
  }

  /** What is claimed, such as "2 of 3 rows of `cap` are redundant". */
  String head(Group group, int members, Claim example, boolean withTotal) {
    if (members == 1) {
      return name(example) + " " + singular(example);
    }
    String subject =
        example.code() == Code.DEAD_SOS_MEMBER
            ? members
                + " members of "
                + (group.name() == null ? "sets" : Wording.code(group.name()))
            : withTotal
                ? group.share(members)
                : (members == group.count() ? "all" : members) + " " + group.plural();
    return subject + " " + plural(example.code());
  }

  /** Such as ", such as `x[1]` at 4"; nothing if the head names the only member. */
  String instance(int members, Claim example) {
    String value =
        example.verdict() instanceof FixedColumn fixed
            ? " at " + Wording.number(fixed.value())
            : "";
    return members == 1 ? "" : ", such as " + name(example) + value;
  }

  /**
   * Such as "implied by `wood`".
   *
   * @param example the claims about one member; there are two if both its bounds are tighter
   */
  String reason(List<Claim> example) {
    return example.stream().map(this::detail).distinct().collect(Collectors.joining("; "));
  }

  String name(Claim claim) {
    return Wording.code(origins.name(claim.memberKind(), claim.member()));
  }

  private String singular(Claim claim) {
    if (claim.verdict() instanceof FixedColumn fixed) {
      return "can only be " + Wording.number(fixed.value());
    }
    return switch (claim.code()) {
      case REDUNDANT_CONSTRAINT -> "is redundant";
      case DEAD_SOS_MEMBER ->
          "of " + Wording.code(origins.name(Kind.SET, claim.index())) + " is always zero";
      case REDUNDANT_SOS -> "excludes nothing";
      case NONBINDING_CONSTRAINT -> "does not affect the optimum";
      case EXTRANEOUS_VARIABLE -> "can stay at its bound";
      case LOOSE_COEFFICIENT -> "has a larger coefficient than it needs";
      default -> "has a tighter bound";
    };
  }

  private static String plural(Code code) {
    return switch (code) {
      case REDUNDANT_CONSTRAINT -> "are redundant";
      case FIXED_VARIABLE -> "are fixed";
      case DEAD_SOS_MEMBER -> "are always zero";
      case REDUNDANT_SOS -> "exclude nothing";
      case NONBINDING_CONSTRAINT -> "do not affect the optimum";
      case EXTRANEOUS_VARIABLE -> "can stay at a bound";
      case LOOSE_COEFFICIENT -> "have a larger coefficient than they need";
      default -> "have tighter bounds";
    };
  }

  private String detail(Claim claim) {
    Verdict verdict = claim.verdict();
    if (verdict instanceof NonbindingRow nonbinding) {
      return "an optimum has " + Wording.number(nonbinding.slack()) + " to spare";
    } else if (verdict instanceof ExtraneousColumn idle) {
      String value = Wording.number(idle.bound().value());
      return idle.penalty() == 0
          ? "some optimum has it at " + value
          : "every optimum has it at "
              + value
              + ", and each unit away costs at least "
              + Wording.outward(idle.penalty(), Fact.LOWER);
    }
    String reasons =
        Reasons.of(origins, origins.name(claim.memberKind(), claim.member()), Grounds.of(verdict));
    if (verdict instanceof RedundantRow redundant) {
      return redundancy(redundant, reasons);
    } else if (verdict instanceof TighterBound tighter) {
      return Wording.code(new Wording(problem, 0).fact(tighter.bound()))
          + " follows from "
          + reasons;
    } else if (verdict instanceof LooseCoefficient loose) {
      return smaller(loose) + ", given " + reasons;
    } else if (verdict instanceof RedundantSet) {
      return reasons.isEmpty() ? "it has too few members" : "it follows from " + reasons;
    }
    return reasons.isEmpty() ? "its declaration says so" : "forced by " + reasons;
  }

  private String redundancy(RedundantRow verdict, String reasons) {
    if (reasons.isEmpty()) {
      return verdict.sides().isEmpty() ? "it has no finite limit" : "it has no variables left";
    }
    boolean isEquation = problem.rowLower(verdict.row()) == problem.rowUpper(verdict.row());
    return "implied by "
        + reasons
        + switch (verdict.strength()) {
          case STRONG -> "; it is never tight";
          case WEAK -> isEquation ? "" : "; it can be tight, but cuts nothing off";
          case UNKNOWN -> "";
        };
  }

  private String smaller(LooseCoefficient loose) {
    double side =
        Double.isFinite(problem.rowUpper(loose.row()))
            ? problem.rowUpper(loose.row())
            : problem.rowLower(loose.row());
    return "the "
        + Wording.number(Math.abs(Fixes.presentCoefficient(problem, loose)))
        + " on "
        + Wording.code(problem.columnName(loose.column()))
        + " can be "
        + Wording.outward(Math.abs(loose.coefficient()), Fact.UPPER)
        + (loose.side() == side ? "" : " if the constant changes with it");
  }
}
