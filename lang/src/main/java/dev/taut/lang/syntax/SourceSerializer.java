package dev.taut.lang.syntax;

import com.google.inject.Inject;
import com.google.inject.Injector;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.TautPackage;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parsetree.reconstr.impl.DefaultTransientValueService;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.analysis.ISyntacticSequencerPDAProvider.ISynTransition;
import org.eclipse.xtext.serializer.diagnostic.ISerializationDiagnostic;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.eclipse.xtext.serializer.sequencer.AbstractSyntacticSequencer;
import org.eclipse.xtext.serializer.sequencer.HiddenTokenSequencer;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.eclipse.xtext.util.ReplaceRegion;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model that was changed through EMF back into text, with Xtext's serializer. That is made
 * on first use, because making it with each resource would slow every start.
 */
public final class SourceSerializer implements ISerializer {
  @Inject private Injector injector;

  @Override
  public String serialize(EObject part) {
    return serialize(part, SaveOptions.defaultOptions());
  }

  @Override
  public String serialize(EObject part, SaveOptions options) {
    return DeepStack.call(() -> injector.getInstance(Serializer.class).serialize(part, options));
  }

  /** A whole model is followed by its data section, which is no part of the tree. */
  @Override
  public void serialize(EObject part, Writer writer, SaveOptions options) throws IOException {
    writer.write(serialize(part, options));
    if (part instanceof Model && part.eResource() instanceof TautResource resource) {
      writer.write(resource.source().text().substring(resource.sections().modelEnd()));
    }
    writer.flush();
  }

  @Override
  public ReplaceRegion serializeReplacement(EObject part, SaveOptions options) {
    return injector.getInstance(Serializer.class).serializeReplacement(part, options);
  }

  /** Writes a reference as its target's name. There is no scope provider to ask. */
  public static final class References implements ICrossReferenceSerializer {
    @Override
    public boolean isValid(
        EObject part,
        CrossReference rule,
        EObject target,
        INode node,
        ISerializationDiagnostic.Acceptor errors) {
      return target instanceof Symbol;
    }

    @Override
    public String serializeCrossRef(
        EObject part,
        CrossReference rule,
        EObject target,
        INode node,
        ISerializationDiagnostic.Acceptor errors) {
      return ((Symbol) target).getName();
    }
  }

  /** Keeps the optional keywords that the text had. */
  public static final class Keywords extends AbstractSyntacticSequencer {
    @Override
    protected void emitUnassignedTokens(
        EObject part, ISynTransition transition, INode from, INode to) {
      if (!transition.getAmbiguousSyntaxes().isEmpty()) {
        List<INode> written = collectNodes(from, to);
        transition
            .getAmbiguousSyntaxes()
            .forEach(syntax -> acceptNodes(getLastNavigableState(), getNodesFor(written, syntax)));
      }
    }
  }

  /** Keeps the comments before old text where a new part, which has no node, comes before them. */
  public static final class Comments extends HiddenTokenSequencer {
    @Override
    protected @Nullable List<INode> getHiddenNodesBetween(
        @Nullable INode from, @Nullable INode to) {
      INode before = from;
      if (from == null && to != null) {
        for (int offset = to.getOffset(); before == null && offset > 0; ) {
          ILeafNode leaf = NodeModelUtils.findLeafNodeAtOffset(to.getRootNode(), offset - 1);
          before = leaf.isHidden() ? null : leaf;
          offset = leaf.getTotalOffset();
        }
      }
      return super.getHiddenNodesBetween(before, to);
    }
  }

  /** The linker makes a dummy index from its name, so it has no text of its own. */
  public static final class Transients extends DefaultTransientValueService {
    @Override
    public boolean isTransient(EObject owner, EStructuralFeature feature, int index) {
      return feature.equals(TautPackage.Literals.REFERENCE__DECLARED)
          || super.isTransient(owner, feature, index);
    }
  }
}
