package org.saxwriter.internal.edit;

import java.io.IOException;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.input.FileFailure;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** A file's bytes and its tree. Every save compares the tree with the file as it was first read. */
public final class EditedFile {
  private final FileBytes bytes;
  private final Document document;
  private final ExpandedText source;
  private final Origins origins;
  private final String version;
  private final boolean isStandalone;
  private final boolean hasDoctype;

  /** {@code file} is the name to use in error messages. */
  public EditedFile(byte[] content, String file) throws IOException {
    bytes = new FileBytes(content, file);
    try {
      document = TreeReader.read(bytes.text);
      hasDoctype = document.getDoctype() != null;
      version = document.getXmlVersion();
      isStandalone = document.getXmlStandalone();
      source = new ExpandedText(bytes, hasDoctype, version.equals("1.1"));
      origins = new Origins(document, source.text);
      TypeNamespace.mark(origins);
      if (!source.unreadInFile.isEmpty()) {
        UnreadReferences.mark(origins, source);
      }
    } catch (SAXParseException e) {
      throw new FileFailure(
          file,
          e.getLineNumber(),
          e.getColumnNumber(),
          bytes.reader.causeOf(String.valueOf(e.getMessage()), bytes.text));
    } catch (SAXException | DOMException e) {
      throw new FileFailure(file, String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new FileFailure(file, "Its entities are nested too deeply");
    }
  }

  public Document document() {
    return document;
  }

  /**
   * Returns the file's bytes for the tree as it is now, or throws a SAXException if the tree cannot
   * be saved.
   */
  public byte[] bytes() throws IOException, SAXException {
    if (!document.getXmlVersion().equals(version)) {
      throw new SAXException(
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
    source.checkNothingLost(text);
    // Only a parser can tell what effect a new node or a DTD has, so the result is parsed again.
    if (hasDoctype || speller.changedMarkup) {
      try {
        ReadBack.check(document, TreeReader.read(text), speller.laidOut);
      } catch (SAXParseException e) {
        throw new SAXException(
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
