package org.saxwriter.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.NamespaceSupport;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Takes from {@code xsl:output} what the XSLT 1.0 processor would refuse or lose, such as the xhtml
 * method.
 */
final class OutputDeclarations {
  private static final String XSLT = "http://www.w3.org/1999/XSL/Transform";
  private static final String SUPPRESS_INDENTATION = "suppress-indentation";
  private static final Pattern NAME = Pattern.compile("\\S+");
  private static final Set<String> TAKEN =
      Set.of(
          "method",
          "html-version",
          "include-content-type",
          "escape-uri-attributes",
          SUPPRESS_INDENTATION,
          "byte-order-mark",
          "undeclare-prefixes",
          "normalization-form",
          "use-character-maps");

  /** The files in the order in which the processor opens them: each, and then those it names. */
  private final List<Sheet> sheets = new ArrayList<>();

  XMLReader filter(XMLReader parent) {
    Sheet sheet = new Sheet(parent);
    sheets.add(sheet);
    return sheet;
  }

  Properties taken() {
    Properties taken = new Properties();
    collect(sheets.iterator(), taken);
    return taken;
  }

  /** A file wins over those that it names, and a later one of those over an earlier one. */
  private static void collect(Iterator<Sheet> rest, Properties into) {
    Sheet sheet = rest.next();
    for (int i = 0; i < sheet.named && rest.hasNext(); i++) {
      collect(rest, into);
    }
    for (Map.Entry<String, String> value : sheet.values) {
      boolean addsUp = value.getKey().equals(SUPPRESS_INDENTATION);
      into.merge(
          value.getKey(), value.getValue(), (old, later) -> addsUp ? old + " " + later : later);
    }
  }

  private static final class Sheet extends XMLFilterImpl {
    private final NamespaceSupport namespaces = new NamespaceSupport();
    private final Map<String, String> mappings = new HashMap<>();
    private final List<Map.Entry<String, String>> values = new ArrayList<>();

    /** How many files it imports or includes. */
    private int named;

    Sheet(XMLReader parent) {
      super(parent);
    }

    @Override
    public void startPrefixMapping(String prefix, String uri) throws SAXException {
      mappings.put(prefix, uri);
      super.startPrefixMapping(prefix, uri);
    }

    @Override
    public void startElement(String uri, String localName, String qName, Attributes atts)
        throws SAXException {
      namespaces.pushContext();
      mappings.forEach(namespaces::declarePrefix);
      mappings.clear();
      String instruction = uri.equals(XSLT) ? localName : "";
      if (instruction.equals("import") || instruction.equals("include")) {
        named++;
      }
      super.startElement(uri, localName, qName, instruction.equals("output") ? take(atts) : atts);
    }

    @Override
    public void endElement(String uri, String localName, String qName) throws SAXException {
      namespaces.popContext();
      super.endElement(uri, localName, qName);
    }

    private Attributes take(Attributes atts) {
      AttributesImpl left = new AttributesImpl(atts);
      for (int i = atts.getLength() - 1; i >= 0; i--) {
        String key = atts.getQName(i);
        if (TAKEN.contains(key)) {
          String value = atts.getValue(i);
          values.add(Map.entry(key, key.equals(SUPPRESS_INDENTATION) ? expand(value) : value));
          left.removeAttribute(i);
        }
      }
      return left;
    }

    /** Puts the URI in place of each name's prefix. */
    private String expand(String names) {
      return NAME.matcher(names)
          .replaceAll(
              name -> {
                String[] parts = namespaces.processName(name.group(), new String[3], false);
                boolean stays = parts == null || name.group().contains("{");
                return Matcher.quoteReplacement(
                    stays ? name.group() : '{' + parts[0] + '}' + parts[1]);
              });
    }
  }
}
