package org.saxwriter.internal.adapter.sax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xml.sax.EntityResolver;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.EntityResolver2;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Borrows the handler slots of a filter's parent for one parse, and gives them back. A parser is
 * often pooled, so nothing that it parses later for somebody else may reach the filter. Only the
 * content handler stays, as it does with every filter.
 *
 * <p>If the filter has no entity resolver or error handler of its own, the one that it takes the
 * place of stays in force. That may be a resolver which blocks external entities.
 */
public final class ParentHandlers {
  /** Xerces and the JDK keep their resolver here. It may be of a kind that SAX does not show. */
  private static final String XERCES_RESOLVER =
      "http://apache.org/xml/properties/internal/entity-resolver";

  /** Is left in a reader that refuses null as a handler, such as TagSoup. */
  private static final DefaultHandler2 NOBODY = new DefaultHandler2();

  private final XMLFilterImpl filter;
  private final XMLReader parent;

  /** The filter, its parent, that one's parent, and so on up to the parser. */
  private final List<XMLReader> chain = new ArrayList<>();

  private final List<Runnable> undo = new ArrayList<>();
  private @Nullable Runnable atStart;

  /** Makes a filter the handler for all but the lexical events, which the caller registers. */
  public ParentHandlers(XMLFilterImpl filter) {
    this.filter = filter;
    parent = filter.getParent();
    for (XMLReader reader = filter;
        reader != null;
        reader = reader instanceof XMLFilter next ? next.getParent() : null) {
      chain.add(reader);
    }
    // A plain filter further up replaces its own parent's handlers too, so all of them are noted.
    for (XMLReader reader : chain.subList(1, chain.size())) {
      undo.add(restorer(reader::getErrorHandler, reader::setErrorHandler));
      undo.add(restorer(reader::getDTDHandler, reader::setDTDHandler));
    }
    for (String property : List.of(ParentSetup.LEXICAL_HANDLER, ParentSetup.DECLARATION_HANDLER)) {
      undo.add(
          restorer(() -> ParentSetup.get(parent, property), own -> setProperty(property, own)));
    }
    if (filter.getErrorHandler() == null) {
      undo.add(() -> filter.setErrorHandler(null));
      filter.setErrorHandler(nearest(XMLReader::getErrorHandler));
    }
    // A LexicalFilter leaves its parent's resolver alone too, which a plain filter does not.
    boolean hasPlainFilter = filters().anyMatch(link -> !(link instanceof DeclHandler));
    if (hasPlainFilter || filter.getEntityResolver() != null || resolvesItself(filter)) {
      replaceResolver();
    }
    parent.setErrorHandler(filter);
    parent.setDTDHandler(filter);
    parent.setContentHandler(filter);
    ParentSetup.set(parent, ParentSetup.DECLARATION_HANDLER, filter);
  }

  private Stream<XMLReader> filters() {
    return chain.stream().limit(chain.size() - 1L);
  }

  /**
   * A filter passes on only the two-argument method of a resolver. So unless a filter overrides
   * that method, the parser gets the resolver itself as soon as it has started.
   */
  private void replaceResolver() {
    XMLReader parser = chain.get(chain.size() - 1);
    chain.stream().skip(1).map(ParentHandlers::resolverRestorer).forEach(undo::add);
    EntityResolver resolver = nearest(XMLReader::getEntityResolver);
    if (filters().noneMatch(ParentHandlers::resolvesItself)) {
      atStart =
          resolver == null ? resolverRestorer(parser) : () -> parser.setEntityResolver(resolver);
    }
    undo.add(resolverRestorer(filter));
    filter.setEntityResolver(
        resolver instanceof EntityResolver2 extended
                && ParentSetup.hasFeature(
                    parser, "http://xml.org/sax/features/use-entity-resolver2")
            ? (publicId, systemId) -> extended.resolveEntity(null, publicId, null, systemId)
            : resolver);
    parent.setEntityResolver(filter);
  }

  private static boolean resolvesItself(XMLReader link) {
    try {
      return link.getClass()
              .getMethod("resolveEntity", String.class, String.class)
              .getDeclaringClass()
          != XMLFilterImpl.class;
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  private static Runnable resolverRestorer(XMLReader reader) {
    Object hidden =
        reader instanceof XMLFilter || ask(reader::getEntityResolver) != null
            ? null
            : ParentSetup.get(reader, XERCES_RESOLVER);
    boolean isOwnKind =
        hidden != null && !hidden.getClass().getSimpleName().matches("EntityResolver2?Wrapper");
    return isOwnKind
        ? () -> ParentSetup.set(reader, XERCES_RESOLVER, hidden)
        : restorer(reader::getEntityResolver, reader::setEntityResolver);
  }

  /** Is called at the first event, when every filter has made itself its parent's resolver. */
  public void begin() {
    if (atStart != null) {
      tryTo(atStart);
      atStart = null;
    }
  }

  /** The first handler of some kind up the chain that is not a link of the chain. */
  private <H> @Nullable H nearest(Function<XMLReader, @Nullable H> getter) {
    for (XMLReader reader : chain) {
      H handler = ask(() -> getter.apply(reader));
      if (handler != null && chain.stream().noneMatch(link -> link == handler)) {
        return handler;
      }
    }
    return null;
  }

  private static <H> Runnable restorer(Supplier<@Nullable H> getter, Consumer<@Nullable H> setter) {
    H own = ask(getter);
    return () -> setter.accept(own);
  }

  private void setProperty(String name, @Nullable Object handler) {
    if (!ParentSetup.set(parent, name, handler)) {
      ParentSetup.set(parent, name, NOBODY);
    }
  }

  /** Hand-written readers often leave their getters unimplemented. */
  private static <H> @Nullable H ask(Supplier<@Nullable H> getter) {
    try {
      return getter.get();
    } catch (UnsupportedOperationException e) {
      return null;
    }
  }

  public void giveBack() {
    undo.forEach(ParentHandlers::tryTo);
  }

  private static void tryTo(Runnable setHandler) {
    try {
      setHandler.run();
    } catch (NullPointerException | UnsupportedOperationException expected) {
      // A reader for SAX 2.0.0 refuses null, and keeps the filter.
    }
  }
}
