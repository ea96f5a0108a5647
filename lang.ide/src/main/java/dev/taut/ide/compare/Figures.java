package dev.taut.ide.compare;

import com.google.common.html.HtmlEscapers;
import dev.taut.runtime.presolve.Sparsity;
import java.util.List;
import java.util.Locale;

/** The page's charts and sparsity pictures, as SVG. None of them holds a user's text. */
final class Figures {
  private static final int LABEL_WIDTH = 200;
  private static final int BAR_WIDTH = 260;
  private static final int VALUE_WIDTH = 60;
  private static final int LINE_HEIGHT = 20;
  private static final int PICTURE_SIDE = 160;

  private Figures() {}

  /** Bars for a share, from zero; or for a ratio, from one on a logarithmic scale. */
  static String chart(Table table, Measure field, String caption) {
    List<Line> lines = table.lines().stream().filter(line -> line.has(field)).toList();
    if (lines.isEmpty()) {
      return "";
    }
    boolean isRatio = field.style == Measure.Style.RATIO;
    double[] values =
        lines.stream()
            .mapToDouble(line -> line.number(field))
            .map(value -> !isRatio ? value : value > 0 ? Math.log(value) : 0)
            .toArray();
    double least = isRatio ? -Math.log(2) : 0;
    double most = isRatio ? Math.log(2) : 1;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double scale = BAR_WIDTH / (most - least);
    double axis = LABEL_WIDTH - least * scale;
    int width = LABEL_WIDTH + BAR_WIDTH + VALUE_WIDTH;
    int height = LINE_HEIGHT * lines.size();
    StringBuilder svg = new StringBuilder();
    for (int k = 0; k < values.length; k++) {
      svg.append(
          format(
              "<g transform='translate(0 %d)'><text y='14'>%s</text>"
                  + "<rect class='%s' x='%.1f' y='3' width='%.1f' height='14'/>"
                  + "<text x='%d' y='14' text-anchor='end'>%s</text></g>",
              k * LINE_HEIGHT,
              lines.get(k).label(),
              isRatio == (values[k] > 0) ? "removed" : "kept",
              axis + Math.min(0, values[k]) * scale,
              Math.abs(values[k]) * scale,
              width,
              HtmlEscapers.htmlEscaper().escape(lines.get(k).show(field))));
    }
    return format(
        "<figure><figcaption>%s</figcaption><svg role='img' aria-label='%1$s' width='%d'"
            + " viewBox='0 0 %2$d %d'>%s<line x1='%.1f' x2='%5$.1f' y2='%3$d'/></svg></figure>\n",
        caption, width, height, svg, axis);
  }

  /** The original matrix, stretched to a square, coloured by what a method left of it. */
  static String picture(String method, Sparsity sparsity) {
    return format(
        "<figure><svg class='matrix' role='img' aria-label='The matrix after %s' width='%d'"
            + " height='%2$d' viewBox='0 0 %d %d' preserveAspectRatio='none'>"
            + "<path class='kept' d='%s'/><path class='mixed' d='%s'/><path class='removed' d='%s'/>"
            + "</svg><figcaption>%1$s</figcaption></figure>\n",
        method,
        PICTURE_SIDE,
        sparsity.width(),
        sparsity.height(),
        cells(sparsity, true, false),
        cells(sparsity, true, true),
        cells(sparsity, false, true));
  }

  /** The outline of the cells of one colour, with neighbours in a line joined. */
  private static String cells(Sparsity sparsity, boolean hasKept, boolean hasRemoved) {
    StringBuilder path = new StringBuilder();
    for (int y = 0; y < sparsity.height(); y++) {
      int run = 0;
      for (int x = 0; x <= sparsity.width(); x++) {
        int cell = y * sparsity.width() + x;
        if (x < sparsity.width()
            && (sparsity.kept()[cell] > 0) == hasKept
            && (sparsity.removed()[cell] > 0) == hasRemoved) {
          run++;
        } else if (run > 0) {
          path.append("M" + x + " " + y + "v1h-" + run + "v-1z");
          run = 0;
        }
      }
    }
    return path.toString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
