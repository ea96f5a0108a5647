package dev.taut.runtime.format;

import dev.taut.runtime.io.TextInput;
import dev.taut.runtime.problem.NameBuffer;
import java.util.Locale;

/** What a format, and the common solvers that read it, allow in a name. */
enum NameStyle {
  MPS(NameStyle.MAX_LENGTH) {
    @Override
    boolean replaceCharacters(NameBuffer name) {
      byte[] bytes = name.bytes();
      int at = 0;
      int length = name.length();
      while (at < length && bytes[at] > ' ' && bytes[at] != 0x7F) {
        at++;
      }
      if (at == length) {
        return false;
      }
      String old = name.toString();
      char[] text = old.toCharArray();
      for (int k = 0; k < text.length; k++) {
        if (TextInput.isBlank(text[k]) || Character.isISOControl(text[k])) {
          text[k] = '_';
        }
      }
      String legal = new String(text);
      name.truncate(0);
      name.append(legal);
      return !legal.equals(old);
    }

    @Override
    boolean needsPrefix(NameBuffer name) {
      byte first = name.bytes()[0];
      return first == '$'
          || first == '*'
          || first == '\''
          || (name.length() == 1 && (first == '+' || first == '-'))
          || (name.length() <= LONGEST_MPS_WORD && isMpsWord(name.toString()));
    }
  },

  LP(90) {
    @Override
    boolean replaceCharacters(NameBuffer name) {
      byte[] bytes = name.bytes();
      boolean changed = false;
      for (int at = 0; at < name.length(); at++) {
        int character = bytes[at];
        if (!isLetterOrDigit(character) && "_(),.'!#$%&;?@{}".indexOf(character) < 0) {
          bytes[at] = (byte) (character == '[' ? '(' : character == ']' ? ')' : '_');
          changed = true;
        }
      }
      return changed;
    }

    @Override
    boolean needsPrefix(NameBuffer name) {
      int first = name.bytes()[0];
      if ((first >= '0' && first <= '9') || first == '.' || first == ';' || first == ',') {
        return true;
      }
      // HiGHS takes whatever starts like infinity or NaN for a number.
      return startsWith(name, "inf")
          || startsWith(name, "nan")
          || (name.length() <= LpKeyword.MAX_LENGTH
              && LpKeyword.isReserved(name.toString().toLowerCase(Locale.ROOT)));
    }
  };

  /** The most bytes in any name. CBC takes no more. */
  static final int MAX_LENGTH = 159;

  /** The bytes that a shortened name leaves for the mark that makes it unique. */
  private static final int MARK_ROOM = 11;

  private static final int LONGEST_MPS_WORD = 8;

  private final int limit;

  NameStyle(int limit) {
    this.limit = limit;
  }

  abstract boolean replaceCharacters(NameBuffer name);

  abstract boolean needsPrefix(NameBuffer name);

  /** Makes the name legal in place, and tells whether that changed it. */
  boolean legalise(NameBuffer name) {
    boolean changed = replaceCharacters(name);
    if (name.length() == 0 || needsPrefix(name)) {
      String old = name.toString();
      name.truncate(0);
      name.append('_');
      name.append(old);
      changed = true;
    }
    if (name.length() > limit) {
      shorten(name);
      changed = true;
    }
    return changed;
  }

  /** Leaves room for a mark, without splitting a character. */
  void shorten(NameBuffer name) {
    int length = limit - MARK_ROOM;
    if (name.length() > length) {
      while ((name.bytes()[length] & 0xC0) == 0x80) {
        length--;
      }
      name.truncate(length);
    }
  }

  /** HiGHS takes these for a heading even where they are indented, or for a vector's name. */
  private static boolean isMpsWord(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION" -> true;
      default -> name.equals("RHS") || name.equals("BND");
    };
  }

  private static boolean startsWith(NameBuffer name, String letters) {
    int at = 0;
    while (at < Math.min(name.length(), letters.length())
        && (name.bytes()[at] | 0x20) == letters.charAt(at)) {
      at++;
    }
    return at == letters.length();
  }

  private static boolean isLetterOrDigit(int ascii) {
    return (ascii >= '0' && ascii <= '9') || ((ascii | 0x20) >= 'a' && (ascii | 0x20) <= 'z');
  }
}
