package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the passwords in databases' addresses out of messages and quoted lines. */
@Internal
public final class Passwords {
  /** The forms {@code PWD=secret}, {@code password={se;cret}} and {@code //user:secret@host}. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "(?i)(?:(?<=[;'\"?&])\\h*+(?:pwd|\\w*password)\\h*+=\\h*+(?!\\$\\{)(\\{[^}]*+}?|(?:[^;'\"\\n]|['\"](?![\\s:,;&)`]|$)){1,500}+))"
              + "|(?://[^/:@\\s]++:|:thin:[^/@\\s]++/)([^/@\\s]++)@");

  private Passwords() {}

  /** The text with a star for each of a password's characters, so that columns stay in place. */
  public static String hidden(String text) {
    if (text.indexOf('=') < 0 && text.indexOf('@') < 0) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text);
    for (Matcher found = WRITTEN.matcher(text); found.find(); ) {
      int group = found.group(1) == null ? 2 : 1;
      shown.replace(found.start(group), found.end(group), "*".repeat(found.group(group).length()));
    }
    return shown.toString();
  }
}
