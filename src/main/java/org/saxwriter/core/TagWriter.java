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
import org.saxwriter.output.Words;

/** Spells start and end tags. */
final class TagWriter {
  private static final Name XMLNS = Name.of("xmlns", Tag.ATTRIBUTE_NAME);
  private static final Comparator<Attribute> BY_NAME = Comparator.comparing(a -> a.name.text);
  private static final Comparator<Binding> BY_PREFIX = Comparator.comparing(b -> b.prefix);

  private final Buffer buffer;
  private final Escaper escaper;
  private final Namespaces namespaces;

  private final List<Binding> declarations = new ArrayList<>();

  private Syntax syntax = Syntax.QUOTED;
  private EmptyElements emptyElements = EmptyElements.COLLAPSED;
  private boolean sorted;
  private boolean laysOut;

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
    laysOut = layout != null;
  }

  Syntax syntax() {
    return syntax;
  }

  /** Whether several attributes are sorted, or get lines. */
  boolean arrangesAttributes() {
    return sorted || lines != null;
  }

  /** Whether the last start tag has {@code xml:space="preserve"}. */
  boolean preservesSpace() {
    return preservesSpace;
  }

  /** Stores the start of a start tag at an index, and returns the index after it. */
  int storeStart(byte[] out, int at, Name element) {
    preservesSpace = false;
    out[at] = '<';
    return element.copyTo(out, at + 1);
  }

  /** The same for all of an attribute that precedes its value. */
  static int storeAttributeName(byte[] out, int start, Name name, char quote) {
    out[start] = ' ';
    int at = name.copyTo(out, start + 1);
    Words.set(out, at, '=' | quote << 8);
    return at + 2;
  }

  void noteAttribute(Name name, String value) {
    if (name.isXmlSpace && laysOut) {
      preservesSpace = value.strip().equals("preserve");
    }
  }

  /**
   * Writes what has not been written of a resolved tag, up to but not including its {@code >}. Its
   * declarations are the bindings from the given index on.
   */
  void write(Tag tag, int firstBinding) throws IOException {
    if (!tag.begun) {
      byte[] out = buffer.reserve(tag.name.size + 1);
      buffer.setPosition(storeStart(out, buffer.position(), tag.name));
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
    return prefix.isEmpty() ? XMLNS : Name.prefixed("xmlns", prefix);
  }

  private void item(Name name, String value, Syntax valueSyntax, @Nullable Layout perLine)
      throws IOException {
    if (perLine != null) {
      perLine.beforeAttribute();
    }
    attribute(name, value, valueSyntax);
  }

  private void attribute(Name name, String value, Syntax valueSyntax) throws IOException {
    byte[] out = buffer.reserve(name.size + 3);
    buffer.setPosition(storeAttributeName(out, buffer.position(), name, valueSyntax.quote));
    try {
      escaper.write(value, valueSyntax);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(name));
    }
    buffer.put(valueSyntax.quote);
    noteAttribute(name, value);
  }

  /** Ends an element. If it is empty, the last byte in the buffer is its start tag's {@code >}. */
  void end(Name name, boolean empty) throws IOException {
    if (empty && emptyElements != EmptyElements.EXPANDED) {
      // The slack has room for it, and asking for more could send the ">" on its way.
      boolean spaced = emptyElements == EmptyElements.SPACED;
      int at = buffer.position();
      Words.set(buffer.array(), at - 1, spaced ? ' ' | '/' << 8 | '>' << 16 : '/' | '>' << 8);
      buffer.setPosition(at + (spaced ? 2 : 1));
    } else {
      byte[] out = buffer.reserve(name.size + 3);
      int at = buffer.position();
      Words.set(out, at, '<' | '/' << 8);
      at = name.copyTo(out, at + 2);
      out[at] = '>';
      buffer.setPosition(at + 1);
    }
  }
}
