package org.saxwriter.internal.edit;

import java.io.IOException;
import java.io.StringReader;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.internal.edit.source.FileFailure;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/**
 * A file's bytes and its tree. Each saving compares the tree with what was read, never with an
 * earlier saving.
 */
public final class EditedFile {
  private final FileBytes bytes;
  private final Document document;
  private final ExpandedText source;
  private final Origins origins;
  private final String version;
  private final boolean isStandalone;
  private final boolean hasDoctype;

  /** Takes the name that messages give the file. */
  public EditedFile(byte[] content, String file) throws IOException {
    bytes = new FileBytes(content, file);
    try {
      document = parse(bytes.text);
      hasDoctype = document.getDoctype() != null;
      version = document.getXmlVersion();
      isStandalone = document.getXmlStandalone();
      source = new ExpandedText(bytes, hasDoctype, version.equals("1.1"));
      origins = new Origins(document, source.text);
    } catch (SAXParseException e) {
      throw new FileFailure(
          file, e.getLineNumber(), e.getColumnNumber(), String.valueOf(e.getMessage()));
    } catch (SAXException | DOMException e) {
      throw new FileFailure(file, String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new FileFailure(file, "Its entities are nested too deeply");
    }
  }

  private static Document parse(String text) throws SAXException, IOException {
    return JdkParser.builder(text.length()).parse(new InputSource(new StringReader(text)));
  }

  public Document document() {
    return document;
  }

  /** The file for the tree as it is now. Throws an InvalidXMLException if there can be none. */
  public byte[] bytes() throws IOException {
    if (!document.getXmlVersion().equals(version)) {
      throw new InvalidXMLException(
          "Cannot change the XML version of a file, since that changes what its text means");
    }
    boolean changesDeclaration = document.getXmlStandalone() != isStandalone;
    if (!origins.findChanges() && !changesDeclaration) {
      return bytes.content;
    }
    TreeSpeller speller =
        new TreeSpeller(source, origins, new FileStyle(bytes, version.equals("1.1"), origins));
    String text =
        speller.spell(
            changesDeclaration
                ? declaration()
                : source.text.substring(0, origins.top.contentStart));
    // Without a DTD the parser accepts no reference that it cannot expand.
    if (hasDoctype) {
      source.checkNothingLost(text);
    }
    // What a new node or a DTD does to a document, only a parser can tell.
    if (hasDoctype || speller.changedMarkup()) {
      try {
        ReadBack.check(document, parse(text));
      } catch (SAXException e) {
        throw new InvalidXMLException(
            "Cannot save the tree, since the file would not be well-formed: " + e.getMessage());
      }
    }
    return bytes.encode(text);
  }

  private String declaration() {
    int end = origins.top.contentStart;
    TagText declaration =
        new TagText(end > 0 ? source.text.substring(0, end) : "<?xml version=\"1.0\"?>");
    declaration.setInXmlDeclaration("standalone", document.getXmlStandalone() ? "yes" : "no");
    return declaration + (end > 0 ? "" : bytes.lineEnd);
  }
}
