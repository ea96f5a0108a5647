package dev.taut.runtime.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.taut.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns an edited text back into its file's bytes. What was not edited is copied and never encoded
 * again, so it survives even where {@link TextInput} took the file for the wrong code page.
 */
@Internal
public final class TextRewrite {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final String END_OF_FILE = String.valueOf(CleanReader.DOS_END_OF_FILE);

  private final byte[] old;
  private final Charset charset;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, List<Integer>> linesByText = new HashMap<>();

  /** For each character beyond ASCII, how much more often it is one byte than UTF-8. */
  private final Map<Integer, Integer> singleByteLead = new HashMap<>();

  private final boolean isCodePage;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** A line's characters, the stretch of bytes that they came from, and what ends it. */
  private record Line(String text, int from, int to, String ending) {
    String shown() {
      return text.replace(END_OF_FILE, "");
    }
  }

  private TextRewrite(byte[] old, Charset charset, String decoded) {
    this.old = old;
    this.charset = charset;
    int start = !decoded.isEmpty() && decoded.charAt(0) == CleanReader.BYTE_ORDER_MARK ? 1 : 0;
    int end = decoded.length() - (decoded.endsWith(END_OF_FILE) ? 1 : 0);
    int offset = decoded.substring(0, start).getBytes(charset).length;
    Matcher ending = LINE_END.matcher(decoded);
    for (; ending.find(); start = ending.end()) {
      offset = addLine(decoded.substring(start, ending.start()), offset, ending.group());
    }
    addLine(decoded.substring(start, end), offset, "");
    isCodePage = singleByteLead.values().stream().mapToLong(lead -> lead).sum() > 0;
  }

  /** The bytes of a text whose lines end in {@code \n}, given those that the file has now. */
  public static byte[] of(Path file, byte[] old, String text) {
    String head = TextInput.headOf(old);
    if (TextInput.isGzip(head)) {
      throw new InputException(file, "the file is compressed; unpack it to edit it");
    }
    Charset charset = TextInput.charsetOf(head);
    try {
      StringWriter decoded = new StringWriter();
      TextInput.decoder(new ByteArrayInputStream(old), charset).transferTo(decoded);
      return new TextRewrite(old, charset, decoded.toString()).write(LINE_END.split(text, -1));
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  private int addLine(String text, int from, String ending) {
    int to = from;
    for (int character : text.codePoints().toArray()) {
      int width = width(character, to);
      if (character >= 0x80) {
        singleByteLead.merge(character, width == 1 ? 1 : -1, Integer::sum);
      }
      to += width;
    }
    Line line = new Line(text, from, to, ending);
    linesByText.computeIfAbsent(line.shown(), unused -> new ArrayList<>(1)).add(lines.size());
    lines.add(line);
    return to + ending.getBytes(charset).length;
  }

  /** How many bytes gave the character that starts at an offset. */
  private int width(int character, int offset) {
    if (character < 0x80 && charset.equals(UTF_8)) {
      return 1;
    }
    byte[] own = Character.toString(character).getBytes(charset);
    int end = Math.min(offset + own.length, old.length);
    return Arrays.equals(own, 0, own.length, old, offset, end) ? own.length : 1;
  }

  private byte[] write(String[] texts) {
    out.write(old, 0, lines.get(0).from());
    int shorter = Math.min(texts.length, lines.size());
    int shift = lines.size() - texts.length;
    int head = 0;
    while (head < shorter && texts[head].equals(lines.get(head).shown())) {
      head++;
    }
    int tail = texts.length;
    while (texts.length - tail < shorter - head
        && texts[tail - 1].equals(lines.get(tail - 1 + shift).shown())) {
      tail--;
    }
    String ending = "\n";
    for (int k = 0, origin = -1; k < texts.length; k++) {
      origin = k < head ? k : k >= tail ? k + shift : nearest(texts[k], origin + 1);
      Line line = lines.get(origin);
      writeLine(texts[k], line);
      // A lone CR and the LF of an empty line would read as one line end.
      boolean wouldJoin = ending.equals("\r") && texts[k].isEmpty() && line.ending().equals("\n");
      ending = line.ending().isEmpty() || wouldJoin ? ending : line.ending();
      out.writeBytes((k + 1 < texts.length ? ending : "").getBytes(charset));
    }
    int end = lines.get(lines.size() - 1).to();
    out.write(old, end, old.length - end);
    return out.toByteArray();
  }

  /** The old line with this text that is nearest to the expected one, or else the expected one. */
  private int nearest(String text, int expected) {
    List<Integer> same = linesByText.get(text);
    if (same == null) {
      return Math.min(expected, lines.size() - 1);
    }
    int found = Collections.binarySearch(same, expected);
    int next = found >= 0 ? found : -found - 1;
    int after = same.get(Math.min(next, same.size() - 1));
    int before = same.get(Math.max(next - 1, 0));
    return Math.abs(after - expected) < Math.abs(expected - before) ? after : before;
  }

  private void writeLine(String text, Line origin) {
    if (text.equals(origin.shown())) {
      out.write(old, origin.from(), origin.to() - origin.from());
      return;
    }
    int[] was = origin.text().codePoints().toArray();
    int[] now = text.codePoints().toArray();
    int[] offsets = new int[was.length + 1];
    offsets[0] = origin.from();
    for (int k = 0; k < was.length; k++) {
      offsets[k + 1] = offsets[k] + width(was[k], offsets[k]);
    }
    int head = Math.max(Arrays.mismatch(was, now), 0);
    int tail = 0;
    while (head + tail < Math.min(was.length, now.length)
        && was[was.length - 1 - tail] == now[now.length - 1 - tail]) {
      tail++;
    }
    Map<Integer, Boolean> isSingleHere = new HashMap<>();
    for (int k = head; k < was.length - tail; k++) {
      isSingleHere.putIfAbsent(was[k], offsets[k + 1] - offsets[k] == 1);
    }
    out.write(old, origin.from(), offsets[head] - origin.from());
    for (int k = head; k < now.length - tail; k++) {
      writeCharacter(now[k], isSingleHere.getOrDefault(now[k], isMostlySingle(now[k])));
    }
    out.write(old, offsets[was.length - tail], origin.to() - offsets[was.length - tail]);
  }

  private boolean isMostlySingle(int character) {
    Integer lead = singleByteLead.get(character);
    return lead == null ? isCodePage : lead > 0;
  }

  /** What the code page lacks becomes UTF-8, which is read back rightly among the other bytes. */
  private void writeCharacter(int character, boolean prefersOneByte) {
    int single = prefersOneByte ? LenientUtf8Reader.byteOf(character) : -1;
    if (single >= 0) {
      out.write(single);
    } else {
      out.writeBytes(Character.toString(character).getBytes(charset));
    }
  }
}
