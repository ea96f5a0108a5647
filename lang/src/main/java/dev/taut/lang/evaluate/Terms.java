package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.runtime.forms.LinearForm;
import java.util.Arrays;

/**
 * A stack of linear terms. An expression pushes its terms and returns its constant, and the terms
 * of finished rows stay below, so a row is built in its final place.
 */
final class Terms {
  int[] ids = new int[64];
  double[] coefficients = new double[64];
  int size;

  /** For each id, one more than its position in the form being merged; else 0. */
  private int[] seen = new int[0];

  void push(int id) {
    if (size == ids.length) {
      if (size > 2L * Limits.MEMBERS) {
        throw new OutOfMemoryError("one expression has too many terms");
      }
      ids = Arrays.copyOf(ids, size + size / 2);
      coefficients = Arrays.copyOf(coefficients, ids.length);
    }
    ids[size] = id;
    coefficients[size++] = 1;
  }

  /** Pushes the form's terms, without its constant. */
  void push(LinearForm form) {
    for (int k = 0; k < form.size(); k++) {
      push(form.columns()[k]);
      coefficients[size - 1] = form.coefficients()[k];
    }
  }

  void scale(int from, double factor) {
    if (factor == 0) {
      size = from;
    }
    for (int k = from; k < size; k++) {
      coefficients[k] *= factor;
    }
  }

  void reverse(int from) {
    for (int low = from, high = size - 1; low < high; low++, high--) {
      int id = ids[low];
      ids[low] = ids[high];
      ids[high] = id;
      double coefficient = coefficients[low];
      coefficients[low] = coefficients[high];
      coefficients[high] = coefficient;
    }
  }

  /** Leaves one nonzero term for each id from a position on, and tells whether all are finite. */
  boolean merge(int from, int idCount) {
    if (seen.length < idCount) {
      seen = new int[idCount + idCount / 2];
    }
    int end = from;
    for (int k = from; k < size; k++) {
      int id = ids[k];
      if (seen[id] == 0) {
        ids[end] = id;
        coefficients[end] = coefficients[k];
        seen[id] = ++end;
      } else {
        coefficients[seen[id] - 1] += coefficients[k];
      }
    }
    size = from;
    boolean isFinite = true;
    for (int k = from; k < end; k++) {
      seen[ids[k]] = 0;
      isFinite &= Double.isFinite(coefficients[k]);
      if (coefficients[k] != 0) {
        ids[size] = ids[k];
        coefficients[size++] = coefficients[k];
      }
    }
    return isFinite;
  }
}
