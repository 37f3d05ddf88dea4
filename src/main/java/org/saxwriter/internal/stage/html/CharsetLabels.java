package org.saxwriter.internal.stage.html;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** Corrects one of a page's own meta elements where it names another charset than the output's. */
final class CharsetLabels {
  private static final Pattern PARAMETER =
      Pattern.compile("(?i)(charset\\s*=\\s*[\"']?)([^\\s\"';]*)");

  private record Attribute(String uri, Name name, String value, Escaping escaping) {}

  private final Charset charset;
  private final String label;

  /**
   * A {@code content} attribute that names the wrong charset, and the attributes after it. They
   * wait until it is known whether {@code http-equiv} is Content-Type.
   */
  private final List<Attribute> held = new ArrayList<>();

  private boolean isContentType;

  CharsetLabels(Charset charset, String label) {
    this.charset = charset;
    this.label = label;
  }

  /** Takes an attribute of a meta element. */
  void attribute(Stage next, String uri, Name name, String value, Escaping escaping)
      throws IOException {
    String key = Vocabulary.key(name);
    isContentType |= key.equals("http-equiv") && value.strip().equalsIgnoreCase("Content-Type");
    held.add(new Attribute(uri, name, value, escaping));
    Attribute first = held.get(0);
    if (isContentType || !isContent(first) || correctParameter(first.value).equals(first.value)) {
      release(next);
    }
  }

  private static boolean isContent(Attribute attribute) {
    return attribute.name.text.equalsIgnoreCase("content");
  }

  void release(Stage next) throws IOException {
    List<Attribute> attributes = List.copyOf(held);
    held.clear();
    for (Attribute attribute : attributes) {
      String value = attribute.value;
      if (attribute.name.text.equalsIgnoreCase("charset")) {
        value = correct(value);
      } else if (isContentType && isContent(attribute)) {
        value = correctParameter(value);
      }
      next.attribute(attribute.uri, attribute.name, value, attribute.escaping);
    }
  }

  private String correctParameter(String content) {
    return PARAMETER
        .matcher(content)
        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + correct(found.group(2))));
  }

  private String correct(String name) {
    try {
      return Charset.forName(name.strip()).equals(charset) ? name : label;
    } catch (IllegalArgumentException unknown) {
      return label;
    }
  }
}
