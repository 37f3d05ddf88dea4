package org.saxwriter.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.NamespaceSupport;

/**
 * What the prefixes in a document's values stand for, beside its names and values. This is the
 * judge of namespaces as needed, and shares no code with the writer.
 */
public final class ValueMeanings extends DefaultHandler2 {
  private static final Pattern PREFIX =
      Pattern.compile("(?<![\\p{L}\\p{N}_.-])([\\p{L}_][\\p{L}\\p{N}_.-]*):");

  /** Names and values. An {@code xsi:type} is there by its URI and local name. */
  private final Infoset data = new Infoset(Infoset.Detail.DATA);

  /** Each use of a prefix that is in scope, as the element's number, the prefix and the URI. */
  private final Set<String> uses = new HashSet<>();

  private final NamespaceSupport scope = new NamespaceSupport();
  private final Map<String, String> mappings = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private boolean isBeforeChild;
  private int element;

  private static ValueMeanings of(InputSource source) throws Exception {
    ValueMeanings meanings = new ValueMeanings();
    XMLReader reader = Parse.XERCES.reader();
    reader.setContentHandler(meanings);
    reader.setProperty(Parse.LEXICAL_HANDLER, meanings.data);
    reader.parse(source);
    return meanings;
  }

  /**
   * Checks that a copy has the same names and values, and that each prefix in a value has kept its
   * URI.
   */
  public static void assertKept(InputSource original, InputSource copy) throws Exception {
    ValueMeanings before = of(original);
    ValueMeanings after = of(copy);
    assertThat(after.data.items()).isEqualTo(before.data.items());
    before.uses.removeAll(after.uses);
    assertThat(before.uses).as("uses of a prefix that lost their URI").isEmpty();
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    mappings.put(prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts) {
    endText();
    element++;
    scope.pushContext();
    mappings.forEach(scope::declarePrefix);
    mappings.clear();
    AttributesImpl resolved = new AttributesImpl(atts);
    for (int i = 0; i < atts.getLength(); i++) {
      String value = atts.getValue(i);
      boolean isType =
          atts.getLocalName(i).equals("type")
              && atts.getURI(i).equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);
      String[] type = isType ? scope.processName(value.strip(), new String[3], false) : null;
      if (type != null) {
        resolved.setValue(i, "{" + type[0] + "}" + type[1]);
      } else {
        search(value);
        Stream.of(value.split("\\s")).filter(word -> !word.isEmpty()).forEach(this::note);
      }
    }
    data.startElement(uri, localName, qName, resolved);
    isBeforeChild = true;
  }

  @Override
  public void endElement(String uri, String localName, String qName) {
    endText();
    scope.popContext();
    data.endElement(uri, localName, qName);
  }

  @Override
  public void characters(char[] ch, int start, int length) {
    text.append(ch, start, length);
    data.characters(ch, start, length);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) {
    characters(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, String content) {
    data.processingInstruction(target, content);
  }

  private void endText() {
    if (isBeforeChild) {
      search(text.substring(0, Math.min(text.length(), 16_384)));
    }
    text.setLength(0);
    isBeforeChild = false;
  }

  private void search(String value) {
    PREFIX.matcher(value).results().forEach(found -> note(found.group(1)));
  }

  private void note(String prefix) {
    if (scope.getURI(prefix) != null) {
      uses.add(element + " " + prefix + " " + scope.getURI(prefix));
    }
  }
}
