package dev.taut.ide.feature;

import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Symbol;
import dev.taut.runtime.forms.Construct;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/** Describes a name: its declaration, its comment, its members, and what is proved about it. */
public final class Hovers {
  private static final int LONGEST_BLOCK = 1_500;

  private final boolean isMarkdown;

  private Hovers(boolean isMarkdown) {
    this.isMarkdown = isMarkdown;
  }

  public static Hover of(
      ModelSnapshot model, Symbol symbol, @Nullable ModelRun run, boolean isMarkdown) {
    Hovers hovers = new Hovers(isMarkdown);
    return hovers.hover(hovers.describe(model, symbol, run));
  }

  /** The form that was chosen for the term or implication around the cursor. */
  public static Optional<Hover> ofTerm(ModelSnapshot model, Place cursor, boolean isMarkdown) {
    Hovers hovers = new Hovers(isMarkdown);
    return Optional.ofNullable(model.terms())
        .map(terms -> terms.formulation().summary(terms.at(cursor, Construct.class)))
        .filter(forms -> !forms.isEmpty())
        .map(
            forms ->
                hovers.hover(
                    forms.stream().map(hovers::plain).collect(Collectors.joining("\n\n"))));
  }

  private Hover hover(String text) {
    return new Hover(
        new MarkupContent(isMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text));
  }

  /** Paragraphs of plain text. */
  static Hover ofText(List<String> paragraphs, boolean isMarkdown) {
    String text =
        String.join("\n\n", paragraphs.stream().map(new Hovers(isMarkdown)::plain).toList());
    return new Hover(
        new MarkupContent(isMarkdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text));
  }

  private String describe(ModelSnapshot model, Symbol symbol, @Nullable ModelRun run) {
    List<String> parts = new ArrayList<>();
    if (symbol instanceof Declaration declaration) {
      INode node = NodeModelUtils.findActualNodeFor(declaration);
      String text = model.source().text();
      parts.add(block("taut", text.substring(node.getOffset(), node.getEndOffset())));
      parts.add(plain(comment(text, node)));
      model.describeMembers(declaration).ifPresent(parts::add);
      Optional.ofNullable(model.terms())
          .ifPresent(terms -> terms.formsIn(declaration).forEach(form -> parts.add(plain(form))));
      String solved = run == null ? "" : SolvedMembers.describe(run, declaration.getName());
      parts.add(solved.isEmpty() ? "" : block("text", solved));
      for (Finding finding : model.findingsOn(declaration)) {
        String bold = isMarkdown ? "**" : "";
        parts.add(bold + finding.code().label() + bold + ": " + plain(finding.message()));
        finding.notes().forEach(note -> parts.add(plain(note)));
        parts.add(
            finding.details().proof().isBlank() ? "" : block("text", finding.details().proof()));
      }
    } else {
      parts.add(
          block(
              "taut",
              NodeModelUtils.getTokenText(
                  NodeModelUtils.findActualNodeFor(
                      EcoreUtil2.getContainerOfType(symbol, Relation.class)))));
      parts.add("A dummy index");
    }
    parts.removeIf(String::isEmpty);
    return String.join("\n\n", parts);
  }

  /**
   * The comment that ends the declaration's last line, or else the lines just above it, or else a
   * comment that hangs below it, as is usual in MathProg.
   */
  private static String comment(String text, INode declaration) {
    List<List<String>> after = commentGroups(text, declaration.getEndOffset());
    List<List<String>> before = commentGroups(text, declaration.getTotalOffset());
    boolean hangsBelow =
        after.size() > 2
            || declaration.getRootNode().getTotalEndOffset() == declaration.getEndOffset();
    List<String> above =
        before.size() > 1 || declaration.getTotalOffset() == 0
            ? before.get(before.size() - 1)
            : List.of();
    List<String> lines =
        !after.get(0).isEmpty()
            ? after.get(0)
            : !above.isEmpty() ? above : hangsBelow && after.size() > 1 ? after.get(1) : List.of();
    return String.join(" ", lines);
  }

  /** The comments up to the next token: those in the first line, then each paragraph. */
  private static List<List<String>> commentGroups(String text, int from) {
    List<List<String>> groups = new ArrayList<>(List.of(new ArrayList<>()));
    for (Tokens token = new Tokens(text, from); token.next() && token.isHidden(); ) {
      long breaks = token.text().chars().filter(character -> character == '\n').count();
      if (token.kind() != Tokens.Kind.SPACE) {
        String words =
            token.text().replaceAll("^#+|^/\\*+|\\*/$", "").strip().replaceAll("\\s+", " ");
        if (!words.startsWith("taut:")) {
          groups.get(groups.size() - 1).add(words);
        }
      } else if (breaks > 1 || (breaks == 1 && groups.size() == 1 && from > 0)) {
        groups.addAll(
            breaks > 1 && groups.size() == 1
                ? List.of(new ArrayList<>(), new ArrayList<>())
                : List.of(new ArrayList<>()));
      }
    }
    return groups;
  }

  private String block(String language, String text) {
    String shown =
        text.length() > LONGEST_BLOCK
            ? text.substring(0, LONGEST_BLOCK) + " ..."
            : text.stripTrailing();
    return !isMarkdown ? shown : "```" + language + "\n" + shown.replace("```", "` ` `") + "\n```";
  }

  /** A model's text must stay text in Markdown. */
  private String plain(String text) {
    return !isMarkdown ? text : text.replace("`", "").replaceAll("[\\\\*_\\[\\]<>#&!|]", "\\\\$0");
  }
}
