package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Sections.StatementSpan;
import dev.taut.lang.syntax.SyntaxErrors.Stumble;
import dev.taut.lang.taut.Model;
import dev.taut.runtime.io.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.ParseResultWrapper;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.jspecify.annotations.Nullable;

/**
 * A parsed and linked model. A statement with a syntax error is reported and then blanked out, so
 * the tree is always well formed, and independent errors are found in one run.
 */
public final class TautResource extends XtextResource {
  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> unreadWords = new HashSet<>();
  private Source source = new Source(Path.of(""), "");
  private Sections sections = new Sections("");
  private int signsOfData;
  private Supplier<ISerializer> serializer = super::getSerializer;

  /** A resource that is made without Guice. It asks for its serializer only when it is saved. */
  public static TautResource wired(ILinker linker, Supplier<ISerializer> serializer) {
    TautResource resource = new TautResource();
    resource.setParser(new WiredParser());
    resource.setLinker(linker);
    resource.serializer = serializer;
    try {
      // Xtext has no setter for this part, which Guice sets in the same way.
      Field wrapper = XtextResource.class.getDeclaredField("parseResultWrapper");
      wrapper.setAccessible(true);
      wrapper.set(resource, new ParseResultWrapper());
    } catch (ReflectiveOperationException changed) {
      throw new LinkageError(
          "this version of Xtext is not the one that Taut was built for", changed);
    }
    return resource;
  }

  /** The resource that holds a part of a model. */
  public static TautResource of(EObject part) {
    return (TautResource) part.eResource();
  }

  @Override
  public ISerializer getSerializer() {
    return serializer.get();
  }

  public Source source() {
    return source;
  }

  public Sections sections() {
    return sections;
  }

  public Model model() {
    return (Model) getContents().get(0);
  }

  /** The errors in syntax and names. */
  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  public void report(Finding finding) {
    findings.add(finding);
  }

  /** Whether a statement with a syntax error may have declared the name. */
  public boolean isUnread(String name) {
    return unreadWords.contains(name);
  }

  /** Whether the file is plainly data, and no model with mistakes in it. */
  public boolean isData() {
    if (sections.statements().isEmpty()) {
      return sections.dataStart().isPresent();
    }
    boolean isNamedSo = source.path().toString().toLowerCase(Locale.ROOT).endsWith(".dat");
    return isNamedSo
        ? !findings.isEmpty()
        : signsOfData > 1 && sections.statements().stream().allMatch(this::mayBeData);
  }

  private boolean mayBeData(StatementSpan statement) {
    return source.text().startsWith("set", statement.start())
        || source.text().startsWith("param", statement.start());
  }

  public void load(Source text) {
    source = text;
    sections = new Sections(text.text());
    findings.clear();
    unreadWords.clear();
    signsOfData = 0;
    isLoaded = true;
    DeepStack.call(
        () -> {
          updateInternalState(getParseResult(), parse());
          return this;
        });
  }

  /** EMF loads this way. A file is read by its name, because the stream hides its encoding. */
  @Override
  protected void doLoad(InputStream stream, @Nullable Map<?, ?> options) throws IOException {
    Path file = Path.of(getURI().isFile() ? getURI().toFileString() : getURI().lastSegment());
    if (!getURI().isFile() || !Files.exists(file)) {
      load(new Source(file, new String(stream.readAllBytes(), StandardCharsets.UTF_8)));
      return;
    }
    try {
      load(Source.read(file));
    } catch (InputException fault) {
      load(new Source(file, ""));
      report(Finding.of(fault));
    }
  }

  /** The file is opened only once its new text is complete, so a failure leaves it as it was. */
  @Override
  public void save(@Nullable Map<?, ?> options) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    save(text, options);
    try (OutputStream file = getURIConverter().createOutputStream(getURI())) {
      text.writeTo(file);
    }
  }

  /** Statements with a syntax error are not in the tree, and saving would lose them. */
  @Override
  public void doSave(OutputStream stream, @Nullable Map<?, ?> options) throws IOException {
    if (!findings.isEmpty()) {
      throw new IOException("a model with errors cannot be saved: " + findings.get(0));
    }
    StringWriter text = new StringWriter();
    getSerializer().serialize(model(), text, SaveOptions.getOptions(options));
    stream.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private IParseResult parse() {
    StringBuilder text = new StringBuilder(source.text().substring(0, sections.modelEnd()));
    for (StatementSpan statement : sections.statements()) {
      if (statement.isTooDeep()) {
        report(tooDeep(source.place(statement.start(), statement.start() + 1)));
        blank(text, statement.start(), statement.end());
      }
    }
    int parsedUpTo = 0;
    while (true) {
      IParseResult result;
      try {
        result = getParser().parse(new StringReader(text.toString()));
      } catch (StackOverflowError overflow) {
        report(tooDeep(Place.wholeFile(source.path().toString())));
        return getParser().parse(new StringReader(""));
      }
      Optional<Stumble> stumble = firstStumble(result);
      if (stumble.isEmpty()) {
        return result;
      }
      List<StatementSpan> all = sections.statements();
      StatementSpan statement =
          sections.statementFrom(stumble.get().offset()).orElse(all.get(all.size() - 1));
      if (statement.end() <= parsedUpTo) {
        blank(text, 0, text.length());
        continue;
      }
      SyntaxErrors.Described described = SyntaxErrors.describe(source, statement, stumble.get());
      report(described.error());
      signsOfData += described.looksLikeData() ? 1 : 0;
      parsedUpTo = findings.size() < Limits.ERRORS ? statement.end() : text.length();
      blank(text, statement.start(), parsedUpTo);
    }
  }

  /** The error for text past the limit on nesting. */
  public static Finding tooDeep(Place place) {
    return Finding.of(
        Code.LIMIT_EXCEEDED,
        place,
        "the nesting here is deeper than the limit of "
            + Limits.format(Limits.NESTING)
            + " levels");
  }

  private static Optional<Stumble> firstStumble(IParseResult result) {
    Stumble first = null;
    for (INode node : result.getSyntaxErrors()) {
      Stumble stumble = Stumble.of(node.getSyntaxErrorMessage());
      if (first == null || stumble.offset() < first.offset()) {
        first = stumble;
      }
    }
    return Optional.ofNullable(first);
  }

  private void blank(StringBuilder text, int start, int end) {
    for (Tokens tokens = new Tokens(source.text(), start);
        tokens.nextVisible() && tokens.start() < end; ) {
      if (tokens.kind() == Tokens.Kind.WORD) {
        unreadWords.add(tokens.text());
      }
    }
    text.replace(start, end, " ".repeat(end - start));
  }
}
