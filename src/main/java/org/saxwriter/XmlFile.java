package org.saxwriter;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.saxwriter.internal.edit.EditedFile;
import org.saxwriter.internal.output.files.FilePaths;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/**
 * A file that is edited as a standard DOM tree, and saved with nothing else changed.
 *
 * <pre>{@code
 * XmlFile pom = XmlFile.read(Path.of("pom.xml"));
 * pom.document().getElementsByTagName("version").item(0).setTextContent("2.0");
 * pom.save();
 * }</pre>
 *
 * <p><b>What you did not change</b> comes back byte for byte. What you changed is checked, and
 * takes the quotes, indentation and line ends of the text around it. Add and remove elements
 * without touching the white space between them: a new element gets its own line, and a removed
 * element's line is removed with it.
 *
 * <p><b>White space is saved exactly as the tree has it</b> in an element that holds text, at any
 * depth; in prose and listings; under {@code xml:space="preserve"}; in an element to which you have
 * added white space; and everywhere while the tree holds a new XML Signature. An element from
 * {@code createElement} is in the default namespace of the place where you put it.
 *
 * <p><b>Reading</b> opens no external DTD or entity, and refuses an entity bomb. A reference that
 * could not be expanded is missing from the tree, but stays in the file. The JDK's parser also
 * drops an emoji from an entity's declaration, so such an entity is never written expanded. To keep
 * time and memory linear, a file is refused if one tag has more than 10,000 namespace declarations,
 * or if its DTD adds more than 100,000 default attributes plus one for every two characters of the
 * file.
 *
 * <p><b>What is refused.</b> Saving throws an {@link InvalidXMLException} if XML cannot hold the
 * tree, if a parser would read back a different tree, or if an edit would lose such a reference or
 * change or copy a value that contains one. The file is then as it was, and you can correct the
 * tree and save again.
 *
 * <p><b>Threads.</b> One at a time.
 */
public final class XmlFile {
  private final Path path;
  private final EditedFile edited;

  /** What the file held when it was read or last saved. */
  private byte[] stored;

  private XmlFile(Path path) throws IOException {
    this.path = path;
    stored = Files.readAllBytes(path);
    edited = new EditedFile(stored, path.toString());
    edited.document().setDocumentURI(path.toUri().toString());
  }

  /**
   * Reads a file. It is not held open.
   *
   * @param path the file
   * @return the file, ready to be edited
   * @throws IOException if it cannot be read or is not well-formed; the message names the line and
   *     the cause
   */
  public static XmlFile read(Path path) throws IOException {
    return new XmlFile(path);
  }

  /** {@return the tree to edit, which knows namespaces and has its entities expanded} */
  public Document document() {
    return edited.document();
  }

  /**
   * Replaces the file as {@link SafeFile} does, unless it would stay the same. Editing can go on
   * afterwards.
   *
   * @throws IOException if the file cannot be written, or somebody else has changed it since it was
   *     read
   */
  public void save() throws IOException {
    byte[] bytes = bytes();
    try (SafeFile file = SafeFile.open(path)) {
      if (!Arrays.equals(Files.readAllBytes(path), stored)) {
        throw FilePaths.changedSinceRead(path);
      }
      if (!Arrays.equals(bytes, stored)) {
        file.stream().write(bytes);
        file.commit();
        stored = bytes;
      }
    }
  }

  /**
   * Writes what {@link #save} would, and leaves the file alone. After a refusal nothing has been
   * written.
   *
   * @param out the destination, which is flushed and not closed
   * @throws IOException if the destination fails
   */
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes().clone());
    out.flush();
  }

  private byte[] bytes() throws IOException {
    try {
      return edited.bytes();
    } catch (SAXException e) {
      throw InvalidXMLException.unwrap(e);
    }
  }
}
