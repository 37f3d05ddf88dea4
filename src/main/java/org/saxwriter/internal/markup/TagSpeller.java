package org.saxwriter.internal.markup;

import java.io.IOException;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.namespaces.Binding;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/** Spells namespace declarations, and a start tag that was not right as it came. */
final class TagSpeller {
  private final Buffer buffer;
  private final Escaper escaper;
  private Syntax syntax = Syntax.QUOTED;
  private Arrangement arrangement = Arrangement.NONE;
  private @Nullable ArrayList<Binding> declarations;
  private @Nullable ArrayList<Tag.Attribute> attributes;

  TagSpeller(Buffer buffer, Escaper escaper) {
    this.buffer = buffer;
    this.escaper = escaper;
  }

  void configure(Syntax syntax, Arrangement arrangement) {
    this.syntax = syntax;
    this.arrangement = arrangement;
  }

  /** Adds a declaration to the tag that the buffer ends in. */
  void declaration(String prefix, String uri) throws IOException {
    if (prefix.isEmpty()) {
      escaper.attribute(' ', Namespaces.XMLNS, uri, syntax);
    } else {
      addName(Namespaces.XMLNS);
      escaper.attribute(':', Name.of(prefix, Name.OF_PREFIX), uri, syntax);
    }
  }

  /**
   * Writes a resolved tag after the one that is held, whose values it copies, and drops that one.
   */
  void respell(Tag tag, Namespaces namespaces) throws IOException {
    if (declarations == null || attributes == null) {
      declarations = new ArrayList<>();
      attributes = new ArrayList<>();
    }
    namespaces.collectDeclarations(declarations);
    tag.collectAttributes(attributes);
    arrangement.arrange(declarations, attributes);
    int old = buffer.held();
    if (tag.isFlushed()) {
      buffer.put('>');
    } else {
      buffer.putName('<', tag.name());
    }
    for (int i = 0; i < declarations.size(); i++) {
      arrangement.beforeItem(buffer.offset() - old - 1);
      declaration(declarations.get(i).prefix(), declarations.get(i).uri());
    }
    for (int i = 0; i < attributes.size(); i++) {
      arrangement.beforeItem(buffer.offset() - old - 1);
      addName(attributes.get(i).name());
      dropBracket();
      buffer.repeat(attributes.get(i).from(), attributes.get(i).to());
      buffer.put('>');
    }
    buffer.discard(old);
    declarations.clear();
    attributes.clear();
  }

  private void addName(Name name) throws IOException {
    dropBracket();
    buffer.putName(' ', name);
  }

  private void dropBracket() {
    buffer.truncate(buffer.held() - 1);
  }
}
