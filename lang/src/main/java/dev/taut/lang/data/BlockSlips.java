package dev.taut.lang.data;

import dev.taut.lang.data.DataTokens.Kind;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Watches one block of data for slips. Data has so little syntax that a slip shows as an error only
 * some way on, or never.
 */
final class BlockSlips {
  private static final Pattern RANGE = Pattern.compile("(-?\\d++)?\\.\\.(-?\\d++)?");

  private final DataTokens tokens;
  private final ModelData data;
  private final List<String> names = new ArrayList<>();

  /** The first slip that was seen. Those after it may only follow from it. */
  private @Nullable Doubt first;

  /** What to say in place of an error that the first slip explains in full. */
  private @Nullable String cause;

  /** The last item if it was a keyword, and the end of the token before it. */
  private String keyword = "";

  private @Nullable Place beforeKeyword;
  private boolean keywordStartsLine;

  /** The last line that began with a record, its items, and those of the one before. */
  private int rowLine;

  private int rowItems;
  private int earlierRowItems;
  private int rowWidth;

  BlockSlips(DataTokens tokens, ModelData data) {
    this.tokens = tokens;
    this.data = data;
  }

  /** The block gives data to this set or parameter. */
  void fills(String name) {
    names.add(name);
  }

  /** A record of so many items starts at the cursor. */
  void atRecord(int width) {
    if (tokens.startsLine()) {
      earlierRowItems = rowItems;
      rowLine = tokens.line();
      rowItems = 0;
      rowWidth = width;
    }
  }

  /** The cursor is on a member, a subscript or a value. */
  void atItem() {
    rowItems += tokens.line() == rowLine ? 1 : 0;
    atDelimiter();
    if (tokens.kind() != Kind.WORD) {
      return;
    }
    if (tokens.is("param") || tokens.is("set") || tokens.is("end")) {
      keyword = tokens.text();
      beforeKeyword = tokens.previousEnd();
      keywordStartsLine = tokens.startsLine();
    } else if (tokens.contains("..") && RANGE.matcher(tokens.text()).matches()) {
      see(
          tokens.place(),
          "`"
              + tokens.text()
              + "` is read as one symbol; data has no ranges, so list the members, or define the set in the model");
    }
  }

  /** The cursor is on a token that may show the item before it to be a keyword. */
  void atDelimiter() {
    if (keyword.isEmpty()) {
      return;
    }
    boolean startsBlock =
        keyword.equals("end")
            ? keywordStartsLine && (tokens.is(";") || tokens.kind() == Kind.END)
            : (tokens.kind() == Kind.WORD && data.isDeclared(tokens.text()))
                || (keyword.equals("param") && (tokens.is(":") || tokens.is("default")));
    if (startsBlock && first == null) {
      Place gap = Objects.requireNonNull(beforeKeyword);
      String where = (keywordStartsLine ? "after" : "in") + " line " + gap.line();
      if (data.isDeclared(tokens.text())) {
        names.add(tokens.text());
      }
      see(
          gap,
          "`"
              + keyword
              + "` is read as more data for the block before it; is a `;` missing "
              + where
              + "?");
      cause = "a `;` is missing " + where + ", before `" + keyword + "`";
    }
    keyword = "";
  }

  /** The cursor is on a parameter's value. */
  void atValue() {
    String shown = first == null ? tokens.joinedByCommas() : "";
    if (shown.isEmpty()) {
      return;
    }
    String decimal = ShownNumber.plain(shown, ',');
    String grouped = ShownNumber.plain(shown, '.');
    List<String> readings = new ArrayList<>();
    if (decimal != null) {
      readings.add("`" + decimal + "` if that is a decimal comma");
    }
    if (grouped != null) {
      readings.add("`" + grouped + "` if it separates thousands");
    }
    if (!readings.isEmpty()) {
      see(
          Place.inLine(tokens.place().file(), tokens.line(), tokens.column(), shown.length()),
          "a comma splits `"
              + shown
              + "` into separate items; write "
              + String.join(", or ", readings));
    }
  }

  /** The slip of a block that was read without an error. */
  Optional<Doubt> doubt() {
    return Optional.ofNullable(first);
  }

  /** The block's error with its likely cause. The cursor is where the reading stopped. */
  Finding explain(Finding error) {
    atDelimiter();
    if (first == null && (tokens.is("param") || tokens.is("set") || tokens.is("end"))) {
      atItem();
      tokens.next();
      atDelimiter();
    }
    if (first != null) {
      return cause != null
          ? Finding.of(Code.DATA_ERROR, first.place(), cause)
          : first.explain(error);
    }
    boolean isRagged =
        rowLine > 0
            && (error.place().line() > rowLine || (rowItems > rowWidth && tokens.is(";")))
            && rowItems % rowWidth != 0
            && rowItems != earlierRowItems;
    return isRagged
        ? error.withMessage(
            error.message()
                + " (line "
                + rowLine
                + " has "
                + Spelling.count(rowItems, "item")
                + ", but a record here has "
                + rowWidth
                + ")")
        : error;
  }

  private void see(Place place, String message) {
    first = first == null ? new Doubt(place, message, names) : first;
  }
}
