package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.Relay;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;

/**
 * Decides who reads the source of an identity transform. We read it only if we are sure to load
 * nothing that the engine would not. Otherwise the engine reads, and the DOCTYPE may be lost.
 */
final class SourceCopier {
  private SourceCopier() {}

  /** Copies a source to the output, or returns false if the engine has to read it. */
  static boolean copy(Source source, @Nullable EngineParser parser, StreamOutput output)
      throws SAXException, IOException, XMLStreamException {
    if (source instanceof DOMSource tree) {
      new TreeCopier(output).copy(tree.getNode());
      return true;
    }
    if (source instanceof StAXSource stax) {
      new StaxCopier(output.events).copy(stax);
      return true;
    }
    if (parser == null) {
      return false;
    }
    InputSource input = SAXSource.sourceToInputSource(source);
    if (source instanceof SAXSource sax && sax.getXMLReader() != null) {
      return copy(sax.getXMLReader(), input, output);
    }
    boolean hasInput =
        input != null
            && (input.getByteStream() != null
                || input.getCharacterStream() != null
                || input.getSystemId() != null);
    XMLReader reader = hasInput ? parser.newReader() : null;
    if (reader != null) {
      ParentSetup.parse(reader, input, output.events);
    }
    return reader != null;
  }

  /** Reads with the caller's own reader, which the JDK's engine does not restrict either. */
  private static boolean copy(XMLReader reader, @Nullable InputSource input, StreamOutput output)
      throws SAXException, IOException {
    XMLReader parser = reader;
    for (; parser instanceof XMLFilter filter && !isXerces(parser); parser = filter.getParent()) {
      if (EngineKind.of(filter) != EngineKind.OTHER
          || filter.getClass().getName().startsWith("org.apache.xalan.")) {
        // An engine's filter would give us the comments and the DOCTYPE of its input.
        return false;
      }
    }
    if (reader instanceof XMLFilter) {
      // Filters may rely on the xmlns attributes that the engine asks for.
      ParentSetup.setFeature(reader, "http://xml.org/sax/features/namespace-prefixes", true);
    }
    if (isXerces(parser)
        && reader.getDTDHandler() == null
        && ParentSetup.get(reader, ParentSetup.DECLARATION_HANDLER) == null) {
      try {
        ParentSetup.parse(reader, input, output.events);
      } finally {
        reader.setDTDHandler(null);
        ParentSetup.set(reader, ParentSetup.DECLARATION_HANDLER, null);
      }
    } else {
      // These are the only handlers that the engine sets. JDOM, for one, opens the DTD if it gets
      // more.
      reader.setContentHandler(output.events);
      ParentSetup.set(reader, ParentSetup.LEXICAL_HANDLER, output.events);
      reader.parse(input);
    }
    return true;
  }

  /**
   * Whether a reader is Xerces, the JDK's copy of it, or SafeParser's relay around that. These load
   * the same whatever handlers they have.
   */
  private static boolean isXerces(@Nullable XMLReader reader) {
    return reader instanceof Relay
        || (reader != null && reader.getClass().getName().contains("org.apache.xerces."));
  }
}
