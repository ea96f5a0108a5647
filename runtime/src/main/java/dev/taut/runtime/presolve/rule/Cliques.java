package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * A row that allows at most one of some literals can take in any literal that conflicts with them
 * all, and then replaces the rows and sets that it covers. If the row demands exactly one, such a
 * literal is false.
 */
final class Cliques implements Rule.Sweep {
  private static final int VISITS = 30;

  @Override
  public void apply(WorkingProblem problem) {
    new Merger(problem, problem.workLimit(VISITS)).run();
  }

  private static final class Merger {
    private final WorkingProblem problem;
    private final long limit;
    private final CliqueTable table;

    /** Cliques whose row has grown or gone. They are still true, but no longer stand for it. */
    private final boolean[] outdated;

    private final int[] literalMarks;
    private final int[] cliqueMarks;
    private final int[] shared;
    private final IntList falseLiterals = new IntList();
    private int mark;

    Merger(WorkingProblem problem, long limit) {
      this.problem = problem;
      this.limit = limit;
      table = new CliqueTable(problem);
      outdated = new boolean[table.size()];
      literalMarks = new int[2 * problem.columns().capacity()];
      cliqueMarks = new int[table.size()];
      shared = new int[table.size()];
    }

    void run() {
      for (int k = 0; k < table.size() && problem.mayWork(limit); k++) {
        if (table.get(k).row() != CliqueTable.NONE && !outdated[k]) {
          grow(k);
        }
      }
      table.falsify(falseLiterals);
    }

    private void grow(int index) {
      CliqueTable.Clique clique = table.get(index);
      IntList candidates = conflictingWithAll(clique.literals());
      IntList added = new IntList();
      if (problem.isEquation(clique.row())) {
        for (int k = 0; k < candidates.size(); k++) {
          falseLiterals.add(candidates.get(k));
        }
      } else if (!problem.hasSide(clique.row(), clique.side().opposite())) {
        while (candidates.size() > 0 && problem.mayWork(limit)) {
          added.add(candidates.get(0));
          candidates = conflicting(candidates, candidates.get(0));
        }
      }
      IntList covered = covered(index, added);
      int saved = 0;
      for (int k = 0; k < covered.size(); k++) {
        saved += table.get(covered.get(k)).literals().length;
      }
      if (saved > 0 && saved >= added.size()) {
        outdated[index] = added.size() > 0;
        extend(clique, added);
        for (int k = 0; k < covered.size(); k++) {
          remove(covered.get(k));
        }
      }
    }

    /** The literals of other columns that conflict with each of these. */
    private IntList conflictingWithAll(int[] literals) {
      int rarest = literals[0];
      mark++;
      for (int literal : literals) {
        rarest = table.degree(literal) < table.degree(rarest) ? literal : rarest;
        literalMarks[literal] = mark;
        literalMarks[complement(literal)] = mark;
      }
      IntList candidates = new IntList();
      for (int k = 0; k < table.degree(rarest); k++) {
        int[] neighbours = table.get(table.holding(rarest, k)).literals();
        problem.spend(neighbours.length);
        for (int neighbour : neighbours) {
          if (literalMarks[neighbour] != mark) {
            literalMarks[neighbour] = mark;
            candidates.add(neighbour);
          }
        }
      }
      for (int k = 0; k < literals.length && candidates.size() > 0; k++) {
        candidates = problem.mayWork(limit) ? conflicting(candidates, literals[k]) : new IntList();
      }
      return candidates;
    }

    private IntList conflicting(IntList candidates, int literal) {
      mark++;
      for (int k = 0; k < table.degree(literal); k++) {
        cliqueMarks[table.holding(literal, k)] = mark;
      }
      problem.spend(table.degree(literal));
      IntList kept = new IntList();
      for (int c = 0; c < candidates.size(); c++) {
        int candidate = candidates.get(c);
        int degree = Side.lineAt(candidate) == Side.lineAt(literal) ? 0 : table.degree(candidate);
        int k = 0;
        while (k < degree && cliqueMarks[table.holding(candidate, k)] != mark) {
          k++;
        }
        problem.spend(k + 1L);
        if (k < degree) {
          kept.add(candidate);
        }
      }
      return kept;
    }

    /** The other inequalities and sets that say nothing beyond the grown clique. */
    private IntList covered(int index, IntList added) {
      int[] literals = table.get(index).literals();
      IntList covered = new IntList();
      mark++;
      for (int i = 0; i < literals.length + added.size(); i++) {
        int literal = i < literals.length ? literals[i] : added.get(i - literals.length);
        problem.spend(table.degree(literal));
        for (int k = 0; k < table.degree(literal); k++) {
          int other = table.holding(literal, k);
          shared[other] = cliqueMarks[other] == mark ? shared[other] + 1 : 1;
          cliqueMarks[other] = mark;
          if (shared[other] == table.get(other).literals().length
              && other != index
              && isRemovable(other)) {
            covered.add(other);
          }
        }
      }
      return covered;
    }

    private boolean isRemovable(int index) {
      CliqueTable.Clique clique = table.get(index);
      return !outdated[index]
          && (clique.row() == CliqueTable.NONE
              ? clique.set() != CliqueTable.NONE
              : !problem.hasSide(clique.row(), clique.side().opposite()));
    }

    private void extend(CliqueTable.Clique clique, IntList added) {
      double size = problem.matrix().largestInRow(clique.row());
      for (int k = 0; k < added.size(); k++) {
        Side at = Side.at(added.get(k));
        double coefficient = clique.side().sign() * at.sign() * size;
        problem.addEntry(clique.row(), Side.lineAt(added.get(k)), coefficient);
        problem.shiftSides(clique.row(), at == Side.LOWER ? coefficient : 0);
      }
    }

    private void remove(int index) {
      outdated[index] = true;
      CliqueTable.Clique clique = table.get(index);
      if (clique.row() == CliqueTable.NONE) {
        problem.sets().remove(clique.set());
      } else {
        problem.removeRow(clique.row());
      }
    }

    private static int complement(int literal) {
      return Side.at(literal).opposite().of(Side.lineAt(literal));
    }
  }
}
