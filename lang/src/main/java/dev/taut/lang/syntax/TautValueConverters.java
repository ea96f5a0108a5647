package dev.taut.lang.syntax;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.ValueConverterException;
import org.eclipse.xtext.nodemodel.INode;

/** In MathProg a quote is doubled within a string, and a backslash means nothing. */
public final class TautValueConverters implements IValueConverterService {
  private static final String STRING = "STRING";

  @Override
  public Object toValue(String text, String rule, INode node) throws ValueConverterException {
    if (text == null || !rule.endsWith(STRING) || text.length() < 2) {
      return text == null ? "" : text;
    }
    String quote = text.substring(0, 1);
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }

  @Override
  public String toString(Object value, String rule) {
    return rule.endsWith(STRING)
        ? '"' + value.toString().replace("\"", "\"\"") + '"'
        : value.toString();
  }
}
