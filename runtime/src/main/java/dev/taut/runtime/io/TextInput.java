package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads a user's text file, whatever wrote it: plain or gzip; UTF-8, UTF-16 or Windows-1252. The
 * text has no byte-order mark, and its lines end in {@code \n}. Every fault, also one met while
 * reading on, is an {@link InputException}.
 */
@Internal
public final class TextInput {
  /** The most characters that {@link #read} holds in one string. */
  private static final int MAX_CHARACTERS = 1_000_000_000;

  private static final int HEAD = 512;

  private TextInput() {}

  public static String read(Path file) {
    return read(file, open(file));
  }

  /** Reads all of a file's open reader, and closes it. */
  public static String read(Path file, Reader reader) {
    try (reader) {
      StringBuilder text = new StringBuilder();
      char[] chunk = new char[1 << 14];
      for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
        if (text.length() > MAX_CHARACTERS) {
          throw new InputException(file, "the file has more than a billion characters");
        }
        text.append(chunk, 0, count);
      }
      return text.toString();
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  /** A reader that does best when asked for blocks of characters. */
  public static Reader open(Path file) {
    FileFaults.refuseFolder(file);
    try {
      InputStream bytes = Files.newInputStream(file);
      try {
        return new CleanReader(file, decoded(file, unzipped(file, bytes)));
      } catch (IOException | InputException fault) {
        bytes.close();
        throw fault;
      }
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  /** Whether the character is a blank within a line. No-break spaces are. */
  public static boolean isBlank(int character) {
    if (character < 0x80) {
      return character == ' ' || character == '\t' || character == '\f' || character == 0x0B;
    }
    return character == 0xFEFF || character == 0x200B || Character.isSpaceChar(character);
  }

  private static InputStream unzipped(Path file, InputStream bytes) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(bytes, HEAD);
    return isGzip(peek(stream)) ? LimitedGzip.open(file, stream) : stream;
  }

  private static Reader decoded(Path file, InputStream bytes) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(bytes, HEAD);
    String head = peek(stream);
    refuseKnownBinary(file, head);
    return decoder(stream, charsetOf(head));
  }

  static boolean isGzip(String head) {
    return head.startsWith("\u001f\u008b");
  }

  /** UTF-8 stands for all that is not UTF-16. */
  static Charset charsetOf(String head) {
    if (head.startsWith("\u00ff\u00fe") || looksLikeUtf16(head, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    return head.startsWith("\u00fe\u00ff") || looksLikeUtf16(head, 0)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  static Reader decoder(InputStream bytes, Charset charset) {
    return charset.equals(StandardCharsets.UTF_8)
        ? new LenientUtf8Reader(bytes)
        : new InputStreamReader(bytes, charset.newDecoder());
  }

  /** The first bytes, one character for each. */
  static String headOf(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
  }

  private static String peek(PushbackInputStream stream) throws IOException {
    byte[] head = stream.readNBytes(HEAD);
    stream.unread(head);
    return headOf(head);
  }

  /** Mostly Latin text in UTF-16 has a zero in every other byte. */
  private static boolean looksLikeUtf16(String head, int highByte) {
    int latin = 0;
    for (int at = 0; at + 1 < head.length(); at += 2) {
      if (head.charAt(at + highByte) == 0 && head.charAt(at + 1 - highByte) >= '\t') {
        latin++;
      }
    }
    return 4 * latin > head.length();
  }

  private static void refuseKnownBinary(Path file, String head) {
    if (head.startsWith("PK\u0003\u0004") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InputException(
          file, "this is a spreadsheet, a document or a zip archive; save it as plain text or CSV");
    }
    if (head.startsWith("%PDF-") || head.startsWith("{\\rtf")) {
      throw new InputException(file, "this is a formatted document; save it as plain text");
    }
    if (head.startsWith("BZh91AY") || head.startsWith("\u00fd7zXZ")) {
      throw new InputException(file, "only gzip compression is supported; unpack the file first");
    }
  }
}
