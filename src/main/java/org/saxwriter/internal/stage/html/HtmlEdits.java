package org.saxwriter.internal.stage.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.XsltOptions;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;

/**
 * The changes that the html and xhtml methods both make: removing prefixes, escaping URIs, and the
 * {@code meta} element that names the charset. They share one stage because most events need none
 * of them.
 */
public final class HtmlEdits extends Stage {
  private final @Nullable PrefixRemover prefixRemover;
  private final boolean escapesUris;

  /** This stage is put into the chain only while a {@code head} is open. */
  private final @Nullable CharsetMeta meta;

  /** Null if the output's charset is unknown. */
  private final @Nullable Charset charset;

  private final String encoding;

  /** Null unless the last start tag is a {@code meta}, and the charset is known. */
  private @Nullable CharsetLabels labels;

  /** The element of the open start tag, if it is HTML's and may have URIs to escape. */
  private @Nullable Name linking;

  public HtmlEdits(StageContext context, Format format, Destination destination) {
    prefixRemover =
        HtmlVersion.is5(format) ? new PrefixRemover(format.method() != Method.HTML) : null;
    XsltOptions xslt = format.xsltOptions().orElse(null);
    escapesUris = xslt != null && xslt.escapesUris();
    encoding = requireNonNull(destination.label(format.withEncodingLabel(EncodingLabel.ALWAYS)));
    // A Writer's charset is unknown unless it was named, or an XML declaration is going to say
    // UTF-8.
    charset =
        destination.writer() == null || (format.method() == Method.XHTML && format.declaration())
            ? requireNonNullElse(destination.declaredCharset(format), UTF_8)
            : destination.declaredCharset(format.withEncodingLabel(EncodingLabel.WHEN_KNOWN));

    meta =
        xslt != null && xslt.includesContentType()
            ? new CharsetMeta(
                context.elements(),
                xslt.mediaType() + "; charset=" + encoding,
                Escaping.attribute(format.quote()))
            : null;
  }

  @Override
  public Stage before(Stage following) {
    return super.before(meta != null && meta.isInHead() ? meta.before(following) : following);
  }

  @Override
  public void startTag(String uri, Name given, Naming naming) throws IOException {
    Name name = prefixRemover == null ? given : prefixRemover.element(uri, given, naming);
    if (meta != null && CharsetMeta.isHead(uri, name) && next != meta) {
      next = meta.before(next);
    }
    next.startTag(uri, name, naming);
    boolean isMeta = name.text.length() == 4 && name.text.equalsIgnoreCase("meta");
    labels = isMeta && charset != null ? new CharsetLabels(charset, encoding) : null;
    if (escapesUris) {
      linking = Vocabulary.isHtml(uri) ? name : null;
    }
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    if (prefixRemover == null) {
      next.xmlns(prefix, uri, origin, escaping);
    } else {
      prefixRemover.declare(next, prefix, uri, origin, escaping);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    String written =
        linking != null && uri.isEmpty() && escaping.isEscaped
            ? Uris.escape(linking, name, value)
            : value;
    if (labels != null) {
      labels.attribute(next, uri, name, written, escaping);
    } else {
      next.attribute(uri, name, written, escaping);
    }
  }

  @Override
  public void endStartTag() throws IOException {
    releaseAttributes();
    next.endStartTag();
  }

  @Override
  public void deliverAll() throws IOException {
    releaseAttributes();
    next.deliverAll();
  }

  private void releaseAttributes() throws IOException {
    if (labels != null) {
      labels.release(next);
    }
  }

  @Override
  public void endElement() throws IOException {
    next.endElement();
    if (meta != null && next == meta && !meta.isInHead()) {
      next = meta.following();
    }
  }
}
