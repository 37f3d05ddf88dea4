package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.adapter.dom.TreeWalker;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Name;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * The quotes, line ends and indentation that a file uses. Also checks new text and writes it in
 * that style.
 */
final class FileStyle {
  /** How many nodes are looked at for an example. */
  private static final int SAMPLE = 10_000;

  final String lineEnd;

  /** One level of indentation, or null if the whole file is on one line. */
  final @Nullable String step;

  final char quote;

  /** What stands ahead of the slash of an empty element. */
  final String beforeSlash;

  private final Format format;
  private final CharRules rules;

  FileStyle(FileBytes file, boolean xml11, Origins origins) {
    lineEnd = file.lineEnd;
    format =
        Format.raw()
            .withEncoding(file.encoding.charset().name())
            .withVersion(xml11 ? XmlVersion.V1_1 : XmlVersion.V1_0);
    rules = new CharRules(file.encoding.charset(), xml11, format);
    List<Origin> elements =
        origins.all.stream()
            .limit(SAMPLE)
            .filter(origin -> origin.type == Node.ELEMENT_NODE)
            .toList();
    Supplier<Stream<TagText>> tags =
        () -> elements.stream().map(origins::startTagOf).map(TagText::new);
    quote =
        tags.get()
            .flatMap(tag -> tag.attributes.stream())
            .map(TagText.Attribute::quote)
            .findFirst()
            .orElse('"');
    beforeSlash =
        tags.get()
            .filter(tag -> tag.bracket.equals("/>"))
            .map(tag -> tag.space.equals(" ") ? " " : "")
            .findFirst()
            .orElse("");
    step =
        elements.stream()
            .skip(1)
            .map(element -> stepTo(element, origins))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(
                () ->
                    !Piece.hasBreak(origins.text.strip())
                        ? null
                        : origins.text.contains("\n\t") ? "\t" : "  ");
  }

  /** How much further a node is indented than its parent, or null if that cannot be told. */
  static @Nullable String stepTo(Origin child, Origins origins) {
    String inner = origins.indentOf(child);
    Origin parent = requireNonNull(child.parent);
    String outer = orEmpty(origins.indentOf(parent));
    return inner != null && parent.parent != null && inner.startsWith(outer)
        ? inner.substring(outer.length())
        : null;
  }

  String text(String value) {
    return Escaper.escape(value, Escaping.TEXT, format).replace("\n", lineEnd);
  }

  String value(String value, char delimiter) {
    return Escaper.escape(value, Escaping.attribute(delimiter), format);
  }

  String name(String name, String construct) {
    rules.checkName(Name.of(name, construct), construct);
    return name;
  }

  /** A node that is neither an element nor plain text. */
  String other(Node node) throws IOException, SAXException {
    String value = orEmpty(node.getNodeValue());
    String spelled =
        switch (node.getNodeType()) {
          case Node.COMMENT_NODE -> "<!--" + rules.comment(value) + "-->";
          case Node.PROCESSING_INSTRUCTION_NODE ->
              "<?" + rules.instruction(node.getNodeName(), value.isEmpty() ? null : value) + "?>";
          default -> written(node);
        };
    return spelled.replace("\n", lineEnd);
  }

  private String written(Node node) throws IOException, SAXException {
    StringWriter out = new StringWriter();
    Serializer serializer =
        new Serializer(
            Destination.of(out), format, new WriterKind(true, false, Advice.NONE::message));
    new TreeWalker(serializer, TreeWalker.Hook.NONE).writeWhole(List.of(node), false);
    return out.toString();
  }
}
