package dev.taut.lang.syntax;

import java.io.IOException;
import java.io.Writer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.util.ReplaceRegion;

/** Models are only ever edited as text, so a part's text is what it was parsed from. */
public final class SourceSerializer implements ISerializer {
  @Override
  public String serialize(EObject part) {
    return NodeModelUtils.findActualNodeFor(part).getText();
  }

  @Override
  public String serialize(EObject part, SaveOptions options) {
    return serialize(part);
  }

  @Override
  public void serialize(EObject part, Writer writer, SaveOptions options) throws IOException {
    writer.write(serialize(part));
  }

  @Override
  public ReplaceRegion serializeReplacement(EObject part, SaveOptions options) {
    return new ReplaceRegion(
        NodeModelUtils.findActualNodeFor(part).getTotalTextRegion(), serialize(part));
  }
}
