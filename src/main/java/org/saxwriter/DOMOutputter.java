package org.saxwriter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.adapter.dom.Nodes;
import org.saxwriter.internal.adapter.dom.TreeWalker;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Writes {@code org.w3c.dom} trees.
 *
 * <pre>{@code
 * new DOMOutputter(Format.pretty()).output(document, out);
 * }</pre>
 *
 * <p><b>Defaults.</b> The format is {@link Format#raw()}, in UTF-8. Only a {@link Document} gets an
 * XML declaration and a last line break. A subtree keeps the namespace declarations that it
 * inherits, and missing declarations are added, as a tree built in code may need. An entity
 * reference is written as its children, or as a reference if it has none. A subtree from under
 * {@code xml:space="preserve"} keeps its white space.
 *
 * <p><b>Any implementation of DOM</b> will do. The outputter relies on DOM Level 1, and uses later
 * methods where they work. The tests write the trees of Xerces, the JDK, Saxon, dom4j, jsoup, Batik
 * and XMLBeans. These rules hold for {@code XMLOutputter.embed} too:
 *
 * <ul>
 *   <li>An element from {@code createElement} is written by its name as it is, so it is in the
 *       default namespace around it. One from {@code createElementNS(null, name)} gets {@code
 *       xmlns=""} there, unless it has an {@code xmlns} attribute of its own.
 *   <li>An attribute that was set both by name and with a namespace is written once. If the two
 *       values differ, it is refused.
 *   <li>A DOCTYPE with two empty identifiers gets none.
 *   <li>The internal subset is parsed, so that it can be checked. Saxon, dom4j, Batik and XMLBeans
 *       do not give it, so it is lost. For an attribute of type {@code NOTATION}, Xerces and the
 *       JDK leave out which notations are allowed, so every declared one is listed.
 *   <li>A name that Namespaces in XML forbids, such as Vue's {@code :class}, is refused, except as
 *       an attribute in the html method.
 *   <li>jsoup gives a page with {@code xml:lang} the declaration {@code xmlns:xml="undefined"}. It
 *       is refused, unless {@link Format#withIllegalContent} drops it.
 *   <li>jsoup's XML parser puts an element without a namespace into that of {@code xml}, so it gets
 *       that prefix.
 * </ul>
 *
 * <p><b>What is refused.</b> A tree can hold what XML cannot, such as a forbidden character or
 * {@code --} in a comment. That throws an {@link InvalidXMLException}, which names the value, the
 * rule and the element. The destination may have part of the output by then, but never the closing
 * tags.
 *
 * <p><b>The destination</b> is flushed, and the caller closes it.
 *
 * <p><b>Threads.</b> An outputter is immutable, and safe to share. Most DOM trees are not safe to
 * share, even for reading.
 */
public class DOMOutputter {
  private final Format format;

  /** Writes in {@link Format#raw()}. */
  public DOMOutputter() {
    this(Format.raw());
  }

  /**
   * Writes in a format.
   *
   * @param format the look and the encoding
   */
  public DOMOutputter(Format format) {
    this.format = requireNonNull(format, "format");
  }

  /** {@return the format} */
  public final Format getFormat() {
    return format;
  }

  /**
   * Writes a node with all that it holds.
   *
   * @param node what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(Node node, Writer out) throws IOException {
    write(List.of(node), node instanceof Document, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes a node with all that it holds.
   *
   * @param node what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(Node node, OutputStream out) throws IOException {
    write(List.of(node), node instanceof Document, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes a node with all that it holds to a file, as {@link SafeFile#write} does. After a refusal
   * or a failure, the old file is whole.
   *
   * @param node what to write
   * @param file the file to replace or to make
   * @throws IOException if the file cannot be written
   */
  public final void output(Node node, Path file) throws IOException {
    SafeFile.write(file, out -> output(node, out));
  }

  /**
   * Writes a node with all that it holds, to a string.
   *
   * @param node what to write
   * @return the XML
   */
  public final String outputString(Node node) {
    return writeString(List.of(node), node instanceof Document);
  }

  /**
   * Writes nodes one after another, as a fragment.
   *
   * @param nodes what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(List<? extends Node> nodes, Writer out) throws IOException {
    write(nodes, false, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes nodes one after another, as a fragment.
   *
   * @param nodes what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(List<? extends Node> nodes, OutputStream out) throws IOException {
    write(nodes, false, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes nodes one after another, as a fragment, to a string.
   *
   * @param nodes what to write
   * @return the XML
   */
  public final String outputString(List<? extends Node> nodes) {
    return writeString(nodes, false);
  }

  /**
   * Writes nodes one after another, as a fragment.
   *
   * @param nodes what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(NodeList nodes, Writer out) throws IOException {
    write(Nodes.toList(nodes), false, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes nodes one after another, as a fragment.
   *
   * @param nodes what to write
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void output(NodeList nodes, OutputStream out) throws IOException {
    write(Nodes.toList(nodes), false, Destination.of(requireNonNull(out, "out")));
  }

  /**
   * Writes nodes one after another, as a fragment, to a string.
   *
   * @param nodes what to write
   * @return the XML
   */
  public final String outputString(NodeList nodes) {
    return writeString(Nodes.toList(nodes), false);
  }

  /**
   * Writes an element's children, without its own tags.
   *
   * @param element the element
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void outputElementContent(Element element, Writer out) throws IOException {
    output(Children.of(element), out);
  }

  /**
   * Writes an element's children, without its own tags.
   *
   * @param element the element
   * @param out the destination
   * @throws IOException if the destination fails
   */
  public final void outputElementContent(Element element, OutputStream out) throws IOException {
    output(Children.of(element), out);
  }

  /**
   * Escapes a string as text, for this format's encoding.
   *
   * @param text the text
   * @return the text as it would be written
   */
  public final String escapeElementEntities(String text) {
    return escape(text, Escaping.TEXT);
  }

  /**
   * Escapes a string as an attribute's value, for this format's quote and encoding.
   *
   * @param value the value
   * @return the value as it would be written, without its quotes
   */
  public final String escapeAttributeEntities(String value) {
    return escape(value, Escaping.attribute(format.quote()));
  }

  /**
   * Lets a subclass write a node in its own way. It is called for each node but an element's
   * attributes, in document order. This one leaves out comments:
   *
   * <pre>{@code
   * protected boolean writeNode(Node node, DefaultHandler2 out) {
   *   return node instanceof Comment;
   * }
   * }</pre>
   *
   * @param node the node that is about to be written
   * @param out takes SAX events at the node's place, and checks them like all others
   * @return true if the node has been dealt with, along with its children; by default false
   * @throws SAXException if an event is refused
   */
  protected boolean writeNode(Node node, DefaultHandler2 out) throws SAXException {
    return false;
  }

  private void write(List<? extends Node> nodes, boolean isDocument, Destination destination)
      throws IOException {
    Serializer serializer = new Serializer(destination, format, WriterKind.DOM);
    try {
      new TreeWalker(serializer, this::writeNode).writeWhole(nodes, isDocument);
    } catch (Refusal refusal) {
      throw new InvalidXMLException(serializer.explain(refusal));
    } catch (SAXException e) {
      throw InvalidXMLException.unwrap(e);
    }
  }

  private String writeString(List<? extends Node> nodes, boolean isDocument) {
    StringWriter out = new StringWriter();
    try {
      write(nodes, isDocument, Destination.of(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private String escape(String value, Escaping escaping) {
    try {
      return Escaper.escape(value, escaping, format);
    } catch (Refusal refusal) {
      throw new InvalidXMLException(Advice.FORMAT.message(refusal));
    }
  }
}
