/**
 * Writes XML that reads back as the same data, from SAX events, direct calls, StAX or DOM trees.
 * Start with {@link org.saxwriter.XMLWriter}.
 */
@org.jspecify.annotations.NullMarked
module org.saxwriter {
  requires transitive java.xml;
  requires static org.codehaus.stax2;
  requires static org.jspecify;

  exports org.saxwriter;
  exports org.saxwriter.format;
  exports org.saxwriter.stax;
  exports org.saxwriter.transform;
}
