package dev.taut.lang.compile;

import com.google.common.base.Suppliers;
import dev.taut.lang.data.Change;
import dev.taut.lang.data.DataReader;
import dev.taut.lang.data.Fence;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.explain.AlwaysFindings;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.typing.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;

/** A model whose text has been checked: its syntax, names, types and directives. */
public final class ParsedModel {
  private final TautResource resource;
  private final TautResource written;
  private final Types types;
  private final Directives directives;
  private final Settings settings;
  private final Supplier<AlwaysFindings> always = Suppliers.memoize(this::proveForAllData);
  private final List<Finding> found = new ArrayList<>();

  /** The fence limits the search for {@code taut.properties}. */
  public ParsedModel(TautResource resource, Fence fence) {
    this(resource, resource, Settings.nearestTo(resource.source().path(), fence));
  }

  private ParsedModel(TautResource resource, TautResource written, Settings settings) {
    this.written = written;
    this.resource = resource;
    this.types = DeepStack.call(() -> Types.check(resource.model()));
    this.directives = new Directives(written.source(), written.sections());
    this.settings = settings;
    if (resource.isData()) {
      found.add(
          Finding.of(
              Code.SYNTAX_ERROR,
              Place.inLine(path().toString(), 1, 1, 0),
              "this is data, not a model; give the model first, and this file after -d"));
      return;
    }
    found.addAll(resource.findings());
    found.addAll(types.findings());
    found.addAll(settings.faults());
    if (!hasFault()) {
      found.addAll(UnusedDeclarations.in(resource.model()));
    }
    found.addAll(directives.findings());
    resource
        .sections()
        .afterEnd()
        .ifPresent(
            rest ->
                found.add(DataReader.afterEnd(resource.source().place(rest.start(), rest.end()))));
  }

  public TautResource resource() {
    return resource;
  }

  public Path path() {
    return resource.source().path();
  }

  public Types types() {
    return types;
  }

  public Settings settings() {
    return settings;
  }

  /** The findings on the text, as the user wants them shown. */
  public List<Finding> findings() {
    // Only a compilation knows whether a change undoes a proof from the text.
    boolean isChanged = settings.layers().stream().anyMatch(Change.class::isInstance);
    return findingsWith(isChanged ? List.of() : always().findings());
  }

  /** The same without the proofs for all data, which can take longer than a keystroke. */
  public List<Finding> firstFindings() {
    return findingsWith(List.of());
  }

  /** Whether the text has a mistake that stops the work. */
  public boolean hasFault() {
    return hasFault(found);
  }

  /** Reads the data, and runs the statements before {@code solve}. Each call starts afresh. */
  public Compilation compile(CompileOptions options) {
    return DeepStack.call(() -> new Compilation(this, options));
  }

  /** The data files that the model reads: those given, or else its own choice; then overlays. */
  public List<Path> dataFiles(CompileOptions options) {
    DataSources sources = new DataSources(this, options);
    return Stream.concat(sources.dataFiles().stream(), sources.overlays().stream()).toList();
  }

  /** Where the data names declarations, also in a data section that files have replaced. */
  public List<ModelData.Mention> mentions(CompileOptions options) {
    return hasFault() ? List.of() : new DataSources(this, options).mentions();
  }

  /** Whether a statement reads a {@code .status}, which takes a basis. */
  boolean readsStatus() {
    return EcoreUtil2.getAllContentsOfType(resource.model(), Reference.class).stream()
        .anyMatch(reference -> "status".equals(reference.getSuffix()));
  }

  /** This model with a longer text, which leaves out the data section but still reads it. */
  ParsedModel extendedTo(TautResource longer) {
    return new ParsedModel(longer, written, settings);
  }

  /** The file as the user wrote it. */
  TautResource written() {
    return written;
  }

  AlwaysFindings always() {
    return always.get();
  }

  private AlwaysFindings proveForAllData() {
    return hasFault() ? AlwaysFindings.NONE : AlwaysFindings.in(resource.model(), types);
  }

  Directives directives() {
    return directives;
  }

  List<Finding> findingsWith(List<Finding> more) {
    return configured(Stream.of(found, more, settings.findings()).flatMap(List::stream).toList());
  }

  /** Applies the directives and the settings to findings, and puts them in reading order. */
  List<Finding> configured(List<Finding> findings) {
    Comparator<Place> order =
        Comparator.comparing((Place place) -> !place.file().equals(path().toString()))
            .thenComparing(Place::file)
            .thenComparingInt(Place::line)
            .thenComparingInt(Place::column);
    List<Finding> kept =
        findings.stream().filter(finding -> !directives.silences(finding)).toList();
    return settings.applyTo(
        kept.stream()
            // The blame on the data is silenced along with the findings on the model that it
            // explains.
            .filter(
                blame ->
                    !blame.blamesData()
                        || kept.stream()
                            .anyMatch(other -> other.code() == blame.code() && !other.blamesData()))
            .sorted(
                Comparator.comparing((Finding finding) -> !finding.hasSuspects())
                    .thenComparing(Finding::place, order))
            .toList());
  }

  static boolean hasFault(List<Finding> findings) {
    return findings.stream().anyMatch(finding -> finding.code().isFault());
  }
}
