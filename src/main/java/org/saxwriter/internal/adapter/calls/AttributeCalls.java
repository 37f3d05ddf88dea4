package org.saxwriter.internal.adapter.calls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Prefixes;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/**
 * Turns the calls for attributes into whole attributes. Each is checked as it comes, so that the
 * call that brought it is the one refused.
 */
public final class AttributeCalls {
  private final Serializer serializer;
  private final CharRules rules;
  private final XmlnsOrigin origin;

  /** How the values that come from now on are escaped. */
  public Escaping escaping = Escaping.QUOTED;

  /** Attributes for the next tag. */
  private Map<String, String> ahead = new LinkedHashMap<>();

  /** An attribute that may still get a value or tokens. */
  private @Nullable Name named;

  private @Nullable StringBuilder tokens;
  private Escaping namedEscaping = Escaping.QUOTED;

  AttributeCalls(Serializer serializer, CharRules rules, XmlnsOrigin origin) {
    this.serializer = serializer;
    this.rules = rules;
    this.origin = origin;
  }

  public void add(String uri, String text, String value) throws IOException {
    Name name = serializer.attributeName("", text);
    if (!name.isAscii || name.isXmlns || !uri.isEmpty() || named != null) {
      check(uri, name, value);
      endNamed();
      serializer.checkNew(uri, name);
    }
    serializer.attribute(uri, name, value, escaping, origin);
  }

  private void check(String uri, Name name, String value) {
    rules.checkName(name, Name.OF_ATTRIBUTE);
    checkUri(uri, name);
    checkValue(name, value);
    if (Namespaces.isXmlns(uri, name)) {
      Prefixes.admits(Namespaces.declaredPrefix(name), value, rules);
    }
  }

  /** Checks the characters of a URI, unless it is in scope and so has been checked. */
  void checkUri(String uri, Name name) {
    if (!uri.isEmpty() && !uri.equals(serializer.scope().uri(name.prefix))) {
      rules.checkUri(uri);
    }
  }

  private void checkValue(Name name, String value) {
    try {
      rules.checkText(value, Escaping.QUOTED);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(name));
    }
  }

  /** Adds an attribute whose value is empty until it is given one. */
  public void addName(String text) throws IOException {
    Name name = serializer.attributeName("", text);
    rules.checkName(name, Name.OF_ATTRIBUTE);
    if (named != null && named.text.equals(text)) {
      throw Tag.duplicate(name, named);
    }
    serializer.checkNew("", name);
    endNamed();
    named = name;
    namedEscaping = escaping;
  }

  public boolean takesValue() {
    return named != null && tokens == null;
  }

  public boolean takesToken() {
    return named != null;
  }

  public void setValue(String value, boolean isRaw) throws IOException {
    Name name = requireNonNull(named);
    check("", name, value);
    named = null;
    serializer.attribute("", name, value, isRaw ? escaping.raw() : escaping, origin);
  }

  public void addToken(String token) {
    checkValue(requireNonNull(named), token);
    tokens = tokens == null ? new StringBuilder(token) : tokens.append(' ').append(token);
    namedEscaping = escaping;
  }

  /** Writes the attribute that was named last, with the tokens that it has. */
  void endNamed() throws IOException {
    Name name = named;
    if (name != null) {
      String value = tokens == null ? "" : tokens.toString();
      named = null;
      tokens = null;
      serializer.attribute("", name, value, namedEscaping, origin);
    }
  }

  public void setAhead(String text, String value) {
    check("", serializer.attributeName("", text), value);

    ahead.put(text, value);
  }

  Map<Name, String> ahead() {
    Map<Name, String> named = new LinkedHashMap<>();
    ahead.forEach((text, value) -> named.put(serializer.attributeName("", text), value));
    return named;
  }

  boolean hasPrefixAhead() {
    return !ahead.isEmpty() && ahead.keySet().stream().anyMatch(name -> name.indexOf(':') >= 0);
  }

  /** The prefix and URI that the attribute named last will declare, if it is a declaration. */
  Map<String, String> pendingXmlns() {
    return named != null && named.isXmlns && tokens != null
        ? Map.of(Namespaces.declaredPrefix(named), tokens.toString())
        : Map.of();
  }

  /** Gives the tag that has just been opened the attributes that were set ahead. */
  void addAhead() throws IOException {
    if (!ahead.isEmpty()) {
      Map<String, String> attributes = ahead;
      ahead = new LinkedHashMap<>();
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        add("", attribute.getKey(), attribute.getValue());
      }
    }
  }
}
