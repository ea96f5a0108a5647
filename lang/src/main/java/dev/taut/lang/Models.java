package dev.taut.lang;

import com.google.inject.Injector;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.data.Fence;
import dev.taut.lang.scoping.TautLinker;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.runtime.Internal;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.serializer.ISerializer;

/** Parses models, under any file name and from any thread. Models never see each other's names. */
@Internal
public final class Models {
  private static final class Language {
    static final Injector INJECTOR =
        new TautStandaloneSetupGenerated().createInjectorAndDoEMFRegistration();
  }

  private Models() {}

  public static TautResource parse(Source source) {
    TautResource resource =
        TautResource.wired(
            new TautLinker(), () -> Language.INJECTOR.getInstance(ISerializer.class));
    resource.setURI(URI.createFileURI(source.path().toAbsolutePath().toString()));
    resource.load(source);
    return resource;
  }

  /** Parses a model and checks its text, which is the first stage of the pipeline. */
  public static ParsedModel check(Source source) {
    return new ParsedModel(parse(source), Fence.NONE);
  }

  /** Starts Xtext in the background, for a caller that has other things to do first. */
  public static void warmUp() {
    // A task keeps a failure to itself; the caller's own parse meets it again, and reports it.
    DeepStack.newThread(
            new FutureTask<>(() -> parse(new Source(Path.of("empty.mod"), ""))), "xtext-start")
        .start();
  }
}
