package org.saxwriter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.Prefixes;
import org.saxwriter.core.QuickTag;
import org.saxwriter.core.Tag;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Name;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;

/**
 * Collects a start tag from direct calls. Each attribute is checked as it comes, so that the call
 * that brought it is the one refused.
 */
final class OpenTag {
  private final Tag tag = new Tag();
  private final CharRules rules;

  /** Drafts the tag alongside, for as long as it is a usual one. */
  private final QuickTag quick;

  /** Attributes for the next tag. */
  private @Nullable Map<String, String> ahead;

  /** The last attribute, while it may still get a value or tokens. */
  private @Nullable Name named;

  private @Nullable StringBuilder tokens;
  private Syntax tokenSyntax = Syntax.QUOTED;

  OpenTag(CharRules rules, QuickTag quick) {
    this.quick = quick;
    this.rules = rules;
  }

  Name name() {
    return tag.name();
  }

  /** Returns a name that can be written, or refuses it as the given construct. */
  Name check(String uri, String name, String construct) {
    Name frequent = Name.frequent(name);
    return frequent != null && frequent.isAscii && uri.isEmpty()
        ? frequent
        : checkFully(uri, name, construct);
  }

  private Name checkFully(String uri, String name, String construct) {
    Name checked = Name.of(name, construct);
    rules.checkName(checked, construct);
    rules.checkUri(uri);
    return checked;
  }

  void start(String uri, Name name, boolean asQName, Syntax syntax) {
    tag.start(uri, name, asQName);
    if (ahead != null) {
      ahead.forEach((attribute, value) -> add("", attribute, value, syntax));
    }
  }

  /** Forgets the attributes that were set ahead, once their tag has been accepted. */
  void accept() {
    ahead = null;
  }

  /** Whether a flush has written part of the tag. */
  boolean isBegun() {
    return tag.isBegun();
  }

  void setAhead(String name, String value) {
    Tag trial = new Tag();
    Name checked = check("", name, Tag.ATTRIBUTE_NAME);
    checkValue(checked, value);
    trial.add("", checked, true, value, null);
    if (ahead == null) {
      ahead = new LinkedHashMap<>();
    }
    ahead.put(name, value);
  }

  private void checkValue(Name attribute, String value) {
    if (attribute.isXmlns && attribute.hasPrefix()) {
      Prefixes.checkUndeclaration(attribute.local, value, rules);
    }
    try {
      rules.checkText(value, Syntax.QUOTED);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(attribute));
    }
  }

  void add(String uri, String name, String value, Syntax syntax) {
    Name checked = check(uri, name, Tag.ATTRIBUTE_NAME);
    if (quick.spells(syntax) && quick.add(checked, uri, value)) {
      tag.addPlain(uri, checked, value, syntax);
    } else {
      checkValue(checked, value);
      add(uri, checked, value, syntax);
    }
  }

  private void add(String uri, Name checked, String value, Syntax syntax) {
    quick.cancel();
    endTokens();
    int before = tag.count();
    tag.add(uri, checked, false, value, syntax);
    if (tag.count() == before) {
      throw Tag.duplicate(checked, checked);
    }
    named = null;
  }

  /** Adds an attribute whose value is empty until it is given one. */
  void addName(String name, Syntax syntax) {
    Name checked = check("", name, Tag.ATTRIBUTE_NAME);
    add("", checked, "", syntax);
    named = checked;
  }

  boolean takesValue() {
    return named != null && tokens == null;
  }

  boolean takesToken() {
    return named != null;
  }

  void setValue(String value, Syntax syntax) {
    checkValue(Objects.requireNonNull(named), value);
    tag.setValue(tag.count() - 1, value, syntax);
    named = null;
  }

  void addToken(String token, Syntax syntax) {
    checkValue(Objects.requireNonNull(named), token);
    tokens = tokens == null ? new StringBuilder(token) : tokens.append(' ').append(token);
    tokenSyntax = syntax;
  }

  private void endTokens() {
    if (tokens != null) {
      String value = tokens.toString();
      tokens = null;
      named = null;
      tag.setValue(tag.count() - 1, value, tokenSyntax);
    }
  }

  /** The tag as it stands, ready to be written. */
  Tag finish() {
    endTokens();
    named = null;
    return tag;
  }
}
