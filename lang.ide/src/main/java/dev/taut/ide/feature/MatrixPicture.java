package dev.taut.ide.feature;

import dev.taut.lang.instantiate.Families;
import dev.taut.lang.instantiate.Instance;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.presolve.Sparsity;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import java.util.BitSet;
import java.util.List;

/**
 * What an editor needs to draw a model's matrix. The cells are those of {@link Sparsity}.
 *
 * @param hasNoOptimum whether presolve proved that, and so removed nothing
 */
public record MatrixPicture(
    Size size,
    Size reduced,
    boolean hasNoOptimum,
    Axis rows,
    Axis columns,
    int[] kept,
    int[] removed) {
  private static final int MOST_CELLS = 160;

  /** One side of the picture, with the share that was removed from each band of cells. */
  public record Axis(double[] shares, List<Block> blocks) {}

  /** The rows or columns of one declaration. */
  public record Block(String name, int first, int count, int removed) {}

  public static MatrixPicture of(Instance instance, Budget budget) {
    Problem problem = instance.problem();
    Presolved presolved = Presolver.run(problem, Method.FULL, budget);
    Sparsity grid = Sparsity.of(presolved, MOST_CELLS);
    return new MatrixPicture(
        problem.size(),
        presolved.reduced().size(),
        presolved.outcome() != Presolved.Outcome.REDUCED,
        new Axis(grid.rowShares(problem.rows()), blocks(instance.rows(), grid.removedRows())),
        new Axis(
            grid.columnShares(problem.columns()),
            blocks(instance.columns(), grid.removedColumns())),
        grid.kept(),
        grid.removed());
  }

  private static List<Block> blocks(Families families, BitSet removed) {
    return families.all().stream()
        .map(
            family ->
                new Block(
                    family.declaration().getName(),
                    family.first(),
                    family.count(),
                    removed.get(family.first(), family.first() + family.count()).cardinality()))
        .toList();
  }
}
