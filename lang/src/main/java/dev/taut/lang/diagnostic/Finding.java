package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import dev.taut.runtime.format.ReadingNote;
import dev.taut.runtime.io.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A true statement about a model, or a mistake in it, with its place. It is immutable. */
public final class Finding {
  private final Code code;
  private final Severity severity;
  private final Place place;
  private final String message;
  private final List<String> members;
  private final List<String> because;
  private final Details details;
  private final List<String> notes;
  private final List<DataValue> data;
  private final Standing standing;

  private Finding(
      Code code,
      Severity severity,
      Place place,
      String message,
      List<String> members,
      List<String> because,
      Details details,
      List<String> notes,
      List<DataValue> data,
      Standing standing) {
    this.code = code;
    this.severity = severity;
    this.place = place;
    this.message = Passwords.hidden(message);
    this.members = members instanceof MemberList ? members : List.copyOf(members);
    this.because = List.copyOf(because);
    this.details = details;
    this.notes = List.copyOf(notes);
    this.data = List.copyOf(data);
    this.standing = standing;
  }

  @Internal
  public static Finding of(
      Code code,
      Place place,
      String message,
      List<String> members,
      List<String> because,
      Details details) {
    return new Finding(
        code,
        code.defaultSeverity(),
        place,
        place.cell().isEmpty() ? message : place.cell() + ": " + message,
        members,
        because,
        details,
        List.of(),
        List.of(),
        Standing.on(null));
  }

  @Internal
  public static Finding of(Code code, Place place, String message) {
    return of(code, place, message, List.of(), List.of(), Details.NONE);
  }

  @Internal
  public static Finding of(InputException fault) {
    Place place = Place.inLine(fault.file(), fault.line(), fault.column(), 1);
    return of(fault.line() == 0 ? Code.FILE_ERROR : Code.SYNTAX_ERROR, place, fault.getMessage());
  }

  @Internal
  public static Finding of(Path file, ReadingNote note) {
    Place place = Place.inLine(file.toString(), note.line(), 1, 1);
    return of(Code.SUSPICIOUS_DATA, place, note.message()).withSeverity(Severity.INFO);
  }

  public Code code() {
    return code;
  }

  public Severity severity() {
    return severity;
  }

  public Place place() {
    return place;
  }

  public String message() {
    return message;
  }

  /** The rows, columns or sets that it is about, such as {@code cap[b]}. */
  public List<String> members() {
    return members;
  }

  /** The rows, columns and sets that its proof rests on. */
  public List<String> because() {
    return because;
  }

  /** The lines that are shown below the message. */
  public List<String> notes() {
    return notes;
  }

  /** The data values behind it, the likeliest cause first. */
  public List<DataValue> data() {
    return data;
  }

  /** The name of the declaration that it is on. In an MPS or LP file, that of a family of names. */
  public Optional<String> declaration() {
    return Optional.ofNullable(standing.declaration());
  }

  /** The declarations whose findings this one only passes on. Empty for a root. */
  public List<String> follows() {
    return standing.follows();
  }

  /** Whether it is proved for all data that the declarations allow. */
  public boolean isAlways() {
    return standing.isAlways();
  }

  @Internal
  public int rank() {
    return standing.rank();
  }

  /** Whether a short report leaves it to its roots. One that the user made an error is shown. */
  @Internal
  public boolean isToldByRoots() {
    return !follows().isEmpty() && severity != Severity.ERROR;
  }

  @Internal
  public Finding withStanding(Standing other) {
    return new Finding(
        code, severity, place, message, members, because, details, notes, data, other);
  }

  /** This finding, with the end of too long a message as its first note. */
  @Internal
  public Finding shortened() {
    if (message.length() <= Spelling.LONGEST_MESSAGE) {
      return this;
    }
    int end =
        Stream.of("; ", ": ")
            .mapToInt(joint -> message.lastIndexOf(joint, Spelling.LONGEST_MESSAGE))
            .max()
            .orElseThrow();
    String line =
        message.substring(0, end > 0 ? end : Spelling.LONGEST_MESSAGE - 3) + (end > 0 ? "" : "...");
    String rest = end > 0 ? message.substring(end + 2) : message;
    return withMessage(line)
        .withNotes(Stream.concat(Stream.of(Spelling.sentence(rest)), notes.stream()).toList());
  }

  @Internal
  public Details details() {
    return details;
  }

  @Internal
  public Finding withSeverity(Severity other) {
    return new Finding(
        code, other, place, message, members, because, details, notes, data, standing);
  }

  @Internal
  public Finding withMessage(String other) {
    return new Finding(
        code, severity, place, other, members, because, details, notes, data, standing);
  }

  @Internal
  public Finding withNotes(List<String> other) {
    return new Finding(
        code, severity, place, message, members, because, details, other, data, standing);
  }

  @Internal
  public Finding withData(List<DataValue> other) {
    return new Finding(
        code, severity, place, message, members, because, details, notes, other, standing);
  }

  @Internal
  public Finding withDetails(Details other) {
    return new Finding(
        code, severity, place, message, members, because, other, notes, data, standing);
  }

  /** Whether it stands on the data value that it blames for a missing optimum. */
  @Internal
  public boolean blamesData() {
    return hasSuspects() && data.get(0).place().equals(place);
  }

  @Internal
  public boolean hasSuspects() {
    return (code == Code.INFEASIBLE || code == Code.UNBOUNDED) && !data.isEmpty();
  }

  /** Where a data value is blamed, that finding tells the story of those on the declarations. */
  @Internal
  public static List<Finding> withoutWhatDataExplains(List<Finding> all) {
    Code told =
        all.stream().filter(Finding::blamesData).map(Finding::code).findFirst().orElse(null);
    return all.stream().filter(finding -> finding.code != told || finding.blamesData()).toList();
  }

  /** The message, and a line for each note. */
  @Internal
  public String fullMessage() {
    return message + notes.stream().map(note -> "\n  " + note).collect(Collectors.joining());
  }

  /** The form {@code file:line:column: warning: message [code]}. */
  @Override
  public String toString() {
    return place.inCell("") + ": " + severity.label() + ": " + message + " [" + code.label() + "]";
  }
}
