package org.saxwriter.internal.html;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/**
 * The changes that both methods make to elements and attributes: prefixes, URIs and the head's
 * meta. Most events need none of them, and so pass one stage here and not three.
 */
final class PageEdits extends Stage {
  private final @Nullable Unprefixing unprefixing;
  private final boolean escapesUris;

  /** Is in the chain only while a head is open. */
  private final @Nullable CharsetMeta meta;

  /** The element of the open start tag, if it is HTML's and may have URIs to escape. */
  private @Nullable Name linking;

  PageEdits(@Nullable Unprefixing unprefixing, boolean escapesUris, @Nullable CharsetMeta meta) {
    this.unprefixing = unprefixing;
    this.escapesUris = escapesUris;
    this.meta = meta;
  }

  /** Puts this stage ahead of another, also in the middle of a head. */
  Stage chainTo(Stage following) {
    return before(meta != null && meta.isInHead() ? meta.before(following) : following);
  }

  @Override
  public void startTag(String uri, Name given, Naming naming) throws IOException {
    Name name = unprefixing == null ? given : unprefixing.element(uri, given, naming);
    if (meta != null && CharsetMeta.isHead(uri, name) && next != meta) {
      next = meta.before(next);
    }
    next.startTag(uri, name, naming);
    if (escapesUris) {
      linking = Vocabulary.isHtml(uri) ? name : null;
    }
  }

  @Override
  public void declaration(String prefix, String uri, Origin origin, Syntax syntax)
      throws IOException {
    if (unprefixing == null) {
      next.declaration(prefix, uri, origin, syntax);
    } else {
      unprefixing.declare(next, prefix, uri, origin, syntax);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    String written =
        linking != null && uri.isEmpty() && syntax.isEscaped
            ? Uris.escape(linking, name, value)
            : value;
    next.attribute(uri, name, written, syntax);
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
  }

  @Override
  public void endElement() throws IOException {
    next.endElement();
    if (meta != null && next == meta && !meta.isInHead()) {
      next = meta.following();
    }
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    next.text(chars, from, to, syntax);
  }
}
