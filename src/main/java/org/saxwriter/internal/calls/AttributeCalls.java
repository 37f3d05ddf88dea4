package org.saxwriter.internal.calls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.namespaces.Prefixes;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Aside;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;

/**
 * Turns the calls for attributes into whole attributes. Each is checked as it comes, so that the
 * call that brought it is the one refused.
 */
public final class AttributeCalls {
  private final Serializer serializer;
  private final CharRules rules;
  private final Origin origin;

  /** Attributes for the next tag. */
  private Map<String, String> ahead = Map.of();

  /** An attribute that may still get a value or tokens. */
  private @Nullable Name named;

  private @Nullable StringBuilder tokens;
  private Syntax namedSyntax = Syntax.QUOTED;

  AttributeCalls(Serializer serializer, CharRules rules, Origin origin) {
    this.serializer = serializer;
    this.rules = rules;
    this.origin = origin;
  }

  public void add(String uri, String text, String value, Syntax syntax) throws IOException {
    Name name = Name.of(text, Name.OF_ATTRIBUTE);
    if (!name.isAscii || name.isXmlns || !uri.isEmpty() || named != null) {
      Aside.run(AttributeCalls::checkAndAdd, this, uri, name, value, syntax);
    } else {
      serializer.attribute(uri, name, value, syntax, origin);
    }
  }

  private void checkAndAdd(String uri, Name name, String value, Syntax syntax) throws IOException {
    check(uri, name, value);
    endNamed();
    serializer.checkNew(uri, name);
    serializer.attribute(uri, name, value, syntax, origin);
  }

  private void check(String uri, Name name, String value) {
    rules.checkName(name, Name.OF_ATTRIBUTE);
    CallAdapter.checkUri(uri, name, serializer, rules);
    checkValue(name, value);
    if (Namespaces.isDeclaration(uri, name)) {
      Prefixes.admits(Namespaces.declaredPrefix(name), value, rules);
    }
  }

  private void checkValue(Name name, String value) {
    try {
      rules.checkText(value, Syntax.QUOTED);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(name));
    }
  }

  /** Adds an attribute whose value is empty until it is given one. */
  public void addName(String text, Syntax syntax) throws IOException {
    Name name = Name.of(text, Name.OF_ATTRIBUTE);
    rules.checkName(name, Name.OF_ATTRIBUTE);
    if (named != null && named.text.equals(text)) {
      throw Tag.duplicate(name, named);
    }
    serializer.checkNew("", name);
    endNamed();
    named = name;
    namedSyntax = syntax;
  }

  public boolean takesValue() {
    return named != null && tokens == null;
  }

  public boolean takesToken() {
    return named != null;
  }

  public void setValue(String value, Syntax syntax) throws IOException {
    Name name = requireNonNull(named);
    check("", name, value);
    named = null;
    serializer.attribute("", name, value, syntax, origin);
  }

  public void addToken(String token, Syntax syntax) {
    checkValue(requireNonNull(named), token);
    tokens = tokens == null ? new StringBuilder(token) : tokens.append(' ').append(token);
    namedSyntax = syntax;
  }

  /** Writes the attribute that was named last, with the tokens that it has. */
  void endNamed() throws IOException {
    Name name = named;
    if (name != null) {
      String value = tokens == null ? "" : tokens.toString();
      named = null;
      tokens = null;
      serializer.attribute("", name, value, namedSyntax, origin);
    }
  }

  public void setAhead(String text, String value) {
    check("", Name.of(text, Name.OF_ATTRIBUTE), value);
    if (ahead.isEmpty()) {
      ahead = new LinkedHashMap<>();
    }
    ahead.put(text, value);
  }

  Map<String, String> ahead() {
    return ahead;
  }

  boolean hasPrefixAhead() {
    return !ahead.isEmpty() && ahead.keySet().stream().anyMatch(name -> name.indexOf(':') >= 0);
  }

  /** The prefix and URI that the attribute named last will declare, if it is a declaration. */
  Map<String, String> pendingDeclaration() {
    return named != null && named.isXmlns && tokens != null
        ? Map.of(Namespaces.declaredPrefix(named), tokens.toString())
        : Map.of();
  }

  /** Gives the tag that has just been opened the attributes that were set ahead. */
  void addAhead(Syntax syntax) throws IOException {
    if (!ahead.isEmpty()) {
      Map<String, String> attributes = ahead;
      ahead = Map.of();
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        add("", attribute.getKey(), attribute.getValue(), syntax);
      }
    }
  }
}
