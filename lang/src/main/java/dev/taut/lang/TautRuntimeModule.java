package dev.taut.lang;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import dev.taut.lang.generator.AlwaysStaleAccess;
import dev.taut.lang.generator.TautGenerator;
import dev.taut.lang.scoping.TautLinker;
import dev.taut.lang.services.TautGrammarAccess;
import dev.taut.lang.syntax.SourceSerializer;
import dev.taut.lang.syntax.SyntaxErrors;
import dev.taut.lang.syntax.TautLexer;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.syntax.TautValueConverters;
import dev.taut.lang.syntax.WiredParser;
import dev.taut.lang.validation.TautValidator;
import dev.taut.runtime.Internal;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.parsetree.reconstr.ITransientValueService;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.sequencer.IHiddenTokenSequencer;
import org.eclipse.xtext.serializer.sequencer.ISyntacticSequencer;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.eclipse.xtext.validation.IResourceValidator;

/** The services in which Taut differs from Xtext's defaults. */
@Internal
public class TautRuntimeModule extends AbstractTautRuntimeModule {
  @Override
  public void configureRuntimeLexer(Binder binder) {
    binder.bind(Lexer.class).annotatedWith(Names.named(LexerBindings.RUNTIME)).to(TautLexer.class);
  }

  public void configureGrammar(Binder binder) {
    binder.bind(TautGrammarAccess.class).toInstance(WiredParser.GRAMMAR);
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return TautResource.class;
  }

  @Override
  public Class<? extends ILinker> bindILinker() {
    return TautLinker.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return TautValueConverters.class;
  }

  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return SourceSerializer.class;
  }

  @Override
  public Class<? extends ITransientValueService> bindITransientValueService() {
    return SourceSerializer.Transients.class;
  }

  public Class<? extends ICrossReferenceSerializer> bindICrossReferenceSerializer() {
    return SourceSerializer.References.class;
  }

  public Class<? extends ISyntacticSequencer> bindISyntacticSequencer() {
    return SourceSerializer.Keywords.class;
  }

  public Class<? extends IHiddenTokenSequencer> bindIHiddenTokenSequencer() {
    return SourceSerializer.Comments.class;
  }

  public Class<? extends ISyntaxErrorMessageProvider> bindISyntaxErrorMessageProvider() {
    return SyntaxErrors.class;
  }

  public Class<? extends IGenerator2> bindIGenerator2() {
    return TautGenerator.class;
  }

  public Class<? extends JavaIoFileSystemAccess> bindJavaIoFileSystemAccess() {
    return AlwaysStaleAccess.class;
  }

  public Class<? extends IResourceValidator> bindIResourceValidator() {
    return TautValidator.class;
  }
}
