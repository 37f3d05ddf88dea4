package org.saxwriter.core;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.Bindings.Binding;
import org.saxwriter.core.Tag.Attribute;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.output.Buffer;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;

/** Spells start and end tags. */
final class TagWriter {
  private static final Name XMLNS = Name.of("xmlns", Tag.ATTRIBUTE_NAME);
  private static final Comparator<Attribute> BY_NAME = Comparator.comparing(a -> a.name.text);
  private static final Comparator<Binding> BY_PREFIX = Comparator.comparing(b -> b.prefix);

  private final Buffer buffer;
  private final Escaper escaper;
  private final Namespaces namespaces;
  private final int[] localHashes = new int[Tag.FEW];
  private final List<Binding> declarations = new ArrayList<>();

  private Syntax syntax = Syntax.QUOTED;
  private EmptyElements emptyElements = EmptyElements.COLLAPSED;
  private boolean sorted;

  /** The layout, if it is to give each attribute a line. */
  private @Nullable Layout lines;

  private boolean preservesSpace;

  TagWriter(Output output, Namespaces namespaces) {
    this.buffer = output.buffer;
    this.escaper = output.escaper;
    this.namespaces = namespaces;
  }

  void configure(Format format, @Nullable Layout layout) {
    syntax = Syntax.attribute(format.quote());
    emptyElements = format.emptyElements();
    sorted = format.attributeOrder() == AttributeOrder.SORTED;
    lines = format.attributePerLine() && format.indent().isPresent() ? layout : null;
  }

  /** Whether the last start tag has {@code xml:space="preserve"}. */
  boolean preservesSpace() {
    return preservesSpace;
  }

  /**
   * Writes a start tag in one pass if there is nothing to decide about it, as for most tags.
   * Otherwise it writes nothing, and returns false.
   */
  boolean writeIfSettled(Name name, String uri, Attributes attributes) throws IOException {
    if (namespaces.mappings.size() > 0
        || !namespaces.isSettledElement(name, uri)
        || !escaper.rules().surelyCarries(name)) {
      return false;
    }
    preservesSpace = false;
    int count = attributes.getLength();
    if (count == 0) {
      buffer.startTag(name);
    } else if (!writeIfSettled(name, attributes, count)) {
      return false;
    }
    buffer.put('>');
    return true;
  }

  private boolean writeIfSettled(Name element, Attributes attributes, int count)
      throws IOException {
    if (count > Tag.FEW || sorted || lines != null) {
      return false;
    }
    long start = buffer.keep();
    buffer.startTag(element);
    long seen = 0;
    int i = 0;
    for (; i < count; i++) {
      String uri = Tag.orEmpty(attributes.getURI(i));
      String localName = Tag.orEmpty(attributes.getLocalName(i));
      String qName = Tag.orEmpty(attributes.getQName(i));
      String value = attributes.getValue(i);
      Name name = Name.of(localName, qName, Tag.ATTRIBUTE_NAME);
      localHashes[i] = name.local.hashCode();
      if (value == null
          || !namespaces.isSettledAttribute(name, uri)
          || !escaper.rules().surelyCarries(name)
          || ((seen & name.bits) == name.bits && mayRepeat(i))) {
        break;
      }
      seen |= name.bits;
      attribute(name, value, syntax);
    }
    buffer.release();
    if (i < count) {
      buffer.rewind(start);
    }
    return i == count;
  }

  private boolean mayRepeat(int i) {
    for (int earlier = 0; earlier < i; earlier++) {
      if (localHashes[earlier] == localHashes[i]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Writes what has not been written of a resolved tag, up to but not including its {@code >}. Its
   * declarations are the bindings from the given index on.
   */
  void write(Tag tag, int firstBinding) throws IOException {
    if (!tag.begun) {
      preservesSpace = false;
      buffer.startTag(tag.name);
    }
    collectDeclarations(firstBinding);
    if (sorted) {
      declarations.sort(BY_PREFIX);
      Arrays.sort(tag.attributes, tag.written, tag.count, BY_NAME);
    }
    Layout perLine = lines != null && !tag.begun && countItems(tag) > 1 ? lines : null;
    for (int i = 0; i < declarations.size(); i++) {
      Binding binding = declarations.get(i);
      item(declarationName(binding.prefix), binding.uri, syntax, perLine);
    }
    for (int i = tag.written; i < tag.count; i++) {
      Attribute attribute = tag.attributes[i];
      if (!attribute.moved) {
        Syntax own = attribute.syntax;
        item(attribute.name, attribute.value, own == null ? syntax : own, perLine);
      }
    }
    tag.begun = true;
    tag.written = tag.count;
  }

  private void collectDeclarations(int firstBinding) {
    declarations.clear();
    for (int i = firstBinding; i < namespaces.bindings.size(); i++) {
      if (!namespaces.bindings.get(i).silent) {
        declarations.add(namespaces.bindings.get(i));
      }
    }
  }

  private int countItems(Tag tag) {
    int items = declarations.size();
    for (int i = 0; i < tag.count; i++) {
      items += tag.attributes[i].moved ? 0 : 1;
    }
    return items;
  }

  private static Name declarationName(String prefix) {
    return prefix.isEmpty() ? XMLNS : Name.of(prefix, Prefixes.PREFIX).withPrefix("xmlns");
  }

  private void item(Name name, String value, Syntax valueSyntax, @Nullable Layout perLine)
      throws IOException {
    if (perLine != null) {
      perLine.beforeAttribute();
    }
    attribute(name, value, valueSyntax);
  }

  private void attribute(Name name, String value, Syntax valueSyntax) throws IOException {
    buffer.attributeName(name, valueSyntax.quote);
    try {
      escaper.write(value, valueSyntax);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(name));
    }
    buffer.put(valueSyntax.quote);
    if (name.isXmlSpace) {
      preservesSpace = value.strip().equals("preserve");
    }
  }

  /** Ends an element. If it is empty, the last byte in the buffer is its start tag's {@code >}. */
  void end(Name name, boolean empty) throws IOException {
    if (!empty || emptyElements == EmptyElements.EXPANDED) {
      buffer.endTag(name);
    } else {
      buffer.collapseTag(emptyElements == EmptyElements.SPACED);
    }
  }
}
