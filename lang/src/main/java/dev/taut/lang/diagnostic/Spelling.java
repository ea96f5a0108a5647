package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.Collection;
import java.util.Locale;

/** The phrases that messages share: the name that was probably meant, counts, odd characters. */
@Internal
public final class Spelling {
  /** The characters in the message of an analysis. What does not fit goes into its notes. */
  public static final int LONGEST_MESSAGE = 200;

  private static final int LONGEST = 200;

  private Spelling() {}

  /** A "did you mean" to append to a message, or nothing if no candidate is close. */
  public static String suggestion(String wrong, Collection<String> candidates) {
    String best = null;
    int nearest = (wrong.length() + 1) / 3 + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - wrong.length()) < nearest
          && wrong.length() < LONGEST
          && !candidate.equals(wrong)) {
        int distance = distance(wrong.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < nearest) {
          nearest = distance;
          best = candidate;
        }
      }
    }
    return best == null ? "" : "; did you mean `" + best + "`?";
  }

  /** The edit distance, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** A count with its noun, such as "1 subscript" or "2 subscripts". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The words with a capital and a full stop. */
  public static String sentence(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + ".";
  }

  /** Why a character that has no meaning in MathProg is there, and what to write instead. */
  public static String strayCharacter(int character) {
    String shown = "`" + Character.toString(character) + "`";
    return switch (character) {
      case '‘', '’', '“', '”', '„', '«', '»', '´' ->
          shown + " is a typographic quote; write ' or \"";
      case '−', '–', '—', '‐', '‑' -> shown + " is a typographic dash; write the minus sign -";
      case '≤' -> shown + " is not MathProg; write <=";
      case '≥' -> shown + " is not MathProg; write >=";
      case '≠' -> shown + " is not MathProg; write <>";
      case '×', '·' -> shown + " is not MathProg; write *";
      case '…' -> shown + " is not MathProg; write ..";
      default ->
          String.format(
              Locale.ROOT,
              "the character %s(U+%04X) has no meaning here",
              Character.isISOControl(character) ? "" : shown + " ",
              character);
    };
  }
}
