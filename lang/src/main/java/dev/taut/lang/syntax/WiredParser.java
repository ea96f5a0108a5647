package dev.taut.lang.syntax;

import dev.taut.lang.parser.antlr.TautAntlrTokenFileProvider;
import dev.taut.lang.parser.antlr.TautParser;
import dev.taut.lang.services.TautGrammarAccess;
import dev.taut.lang.taut.TautPackage;
import org.antlr.runtime.CharStream;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ITokenToStringConverter;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.AntlrTokenToStringConverter;
import org.eclipse.xtext.parser.antlr.IUnorderedGroupHelper;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;

/**
 * The generated parser with its parts put together by hand. Guice would do the same, but starting
 * it takes longer than solving a small model.
 */
public final class WiredParser extends TautParser {
  /** The one copy of the grammar. Xtext tells the rules of a parsed text by their identity. */
  public static final TautGrammarAccess GRAMMAR = loadGrammar();

  private static final AntlrTokenDefProvider TOKENS = new AntlrTokenDefProvider();

  static {
    TOKENS.setAntlrTokenFileProvider(new TautAntlrTokenFileProvider());
    TOKENS.getTokenDefMap();
  }

  public WiredParser() {
    ITokenToStringConverter texts = new AntlrTokenToStringConverter();
    DefaultEcoreElementFactory elements =
        new DefaultEcoreElementFactory() {
          @Override
          protected Object getTokenAsStringIfPossible(Object value) {
            return texts.getTokenAsStringIfPossible(value);
          }
        };
    elements.setConverterService(new TautValueConverters());
    setElementFactory(elements);
    setGrammarAccess(GRAMMAR);
    setTokenDefProvider(TOKENS);
    setLexerProvider(TautLexer::new);
    setSyntaxErrorProvider(new SyntaxErrors());
    setUnorderedGroupHelper(IUnorderedGroupHelper.Null::new);
  }

  @Override
  protected IParseResult parse(String rule, CharStream text) {
    return doParse(rule, text, new NodeModelBuilder(), 0);
  }

  private static TautGrammarAccess loadGrammar() {
    XtextResourceSet resources = new XtextResourceSet();
    resources.getPackageRegistry().put(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
    resources.getPackageRegistry().put(TautPackage.eNS_URI, TautPackage.eINSTANCE);
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("xtextbin", new BinaryGrammarResourceFactoryImpl());
    return new TautGrammarAccess(new GrammarProvider("dev.taut.lang.Taut", () -> resources));
  }
}
