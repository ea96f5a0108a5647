package dev.taut.lang.compile;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Sections;
import dev.taut.lang.syntax.Sections.Directive;
import dev.taut.lang.syntax.Sections.StatementSpan;
import dev.taut.lang.syntax.Source;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What the {@code # taut:} comments of a model ask for. */
public final class Directives {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s,]+)");

  private final Source source;
  private final Sections sections;
  private final List<DataFile> dataFiles = new ArrayList<>();
  private final Set<Code> ignoredInFile = EnumSet.noneOf(Code.class);
  private final Map<StatementSpan, Set<Code>> ignored = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();

  /** A file that a directive names, and the directive's place. */
  public record DataFile(Path path, Place place) {}

  public Directives(Source source, Sections sections) {
    this.source = source;
    this.sections = sections;
    sections.directives().forEach(this::read);
  }

  public List<DataFile> dataFiles() {
    return dataFiles;
  }

  List<Finding> findings() {
    return findings;
  }

  boolean silences(Finding finding) {
    Place place = finding.place();
    if (ignoredInFile.contains(finding.code())) {
      return true;
    }
    return !ignored.isEmpty()
        && place.line() > 0
        && place.file().equals(source.path().toString())
        && sections
            .statementFrom(source.offset(place.line(), place.column()))
            .map(ignored::get)
            .filter(codes -> codes.contains(finding.code()))
            .isPresent();
  }

  /** Blanks and commas divide words, except in quotes. */
  static List<String> words(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
        .toList();
  }

  private void read(Directive directive) {
    Place place = source.place(directive.span().start(), directive.span().end());
    Consumer<String> complain =
        message -> findings.add(Finding.of(Code.BAD_SETTING, place, message));
    List<String> words = words(directive.text());
    String verb = words.isEmpty() ? "" : words.get(0);
    if (!List.of("data", "ignore", "ignore-file").contains(verb) || words.size() < 2) {
      complain.accept("a directive is `data FILE...`, `ignore CODE...` or `ignore-file CODE...`");
      return;
    }
    for (String word : words.subList(1, words.size())) {
      if (verb.equals("data")) {
        try {
          dataFiles.add(new DataFile(source.beside(word), place));
        } catch (InvalidPathException invalid) {
          complain.accept("`" + word + "` cannot be the name of a file");
        }
      } else if (verb.equals("ignore-file")) {
        Settings.adjustable(word, complain).ifPresent(ignoredInFile::add);
      } else {
        sections
            .statementFrom(directive.span().end())
            .ifPresent(
                statement ->
                    Settings.adjustable(word, complain)
                        .ifPresent(
                            ignored.computeIfAbsent(statement, unused -> EnumSet.noneOf(Code.class))
                                ::add));
      }
    }
  }
}
