package dev.taut.runtime.format;

import org.jspecify.annotations.Nullable;

/** The sections of an LP file, by the first word of their headings. */
enum LpKeyword {
  MINIMIZE,
  MAXIMIZE,
  CONSTRAINTS,
  BOUNDS,
  INTEGERS,
  BINARIES,
  SEMI_CONTINUOUS,
  SOS,
  UNSUPPORTED,
  END;

  static final int MAX_LENGTH = 9;

  static @Nullable LpKeyword of(String lowerCase) {
    return switch (lowerCase) {
      case "min", "minimize", "minimise", "minimum" -> MINIMIZE;
      case "max", "maximize", "maximise", "maximum" -> MAXIMIZE;
      case "st", "st.", "s.t.", "subject", "such", "lazy", "user" -> CONSTRAINTS;
      case "bound", "bounds" -> BOUNDS;
      case "gen", "general", "generals", "int", "integer", "integers" -> INTEGERS;
      case "bin", "binary", "binaries" -> BINARIES;
      case "semi", "semis" -> SEMI_CONTINUOUS;
      case "sos" -> SOS;
      case "pwlobj" -> UNSUPPORTED;
      case "end" -> END;
      default -> null;
    };
  }

  /** The word that must follow this one to make a heading, or nothing. */
  static String secondWord(String lowerCase) {
    return switch (lowerCase) {
      case "subject" -> "to";
      case "such" -> "that";
      case "lazy" -> "constraints";
      case "user" -> "cuts";
      default -> "";
    };
  }

  /** Whether some reader would take this name for something else. */
  static boolean isReserved(String lowerCase) {
    return switch (lowerCase) {
      case "free", "s1", "s2" -> true;
      default -> of(lowerCase) != null;
    };
  }
}
