package org.saxwriter.internal.adapter.sax;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.xml.sax.DTDHandler;
import org.xml.sax.EntityResolver;
import org.xml.sax.ErrorHandler;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.EntityResolver2;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Borrows the handler slots of a filter's parent, and gives them back. A parser is often pooled, so
 * nothing that it parses later for somebody else may reach the filter. Only the content handler
 * stays, as it does with every filter.
 *
 * <p>If the filter has no entity resolver or error handler of its own, the one that it takes the
 * place of stays in force. That may be a resolver which blocks external entities.
 */
public final class ParentHandlers {
  /** Is left in a reader that refuses null as a handler, such as TagSoup. */
  private static final DefaultHandler2 NOBODY = new DefaultHandler2();

  private final XMLFilterImpl filter;
  private final XMLReader parent;

  /** The filter, its parent, that one's parent, and so on. */
  private final List<XMLReader> chain = new ArrayList<>();

  private final List<Runnable> undo = new ArrayList<>();

  private ParentHandlers(XMLFilterImpl filter) {
    this.filter = filter;
    parent = filter.getParent();
    for (XMLReader reader = filter;
        reader != null;
        reader = reader instanceof XMLFilter next ? next.getParent() : null) {
      chain.add(reader);
    }
  }

  /** Makes a filter the handler for all but the lexical events, which the caller registers. */
  public static ParentHandlers forParse(XMLFilterImpl filter) {
    ParentHandlers handlers = new ParentHandlers(filter);
    XMLReader parent = handlers.parent;
    // A plain filter further up replaces its own parent's handlers too, so all of them are noted.
    for (XMLReader reader : handlers.chain.subList(1, handlers.chain.size())) {
      handlers.restoreLater(reader::getEntityResolver, reader::setEntityResolver);
      handlers.restoreLater(reader::getErrorHandler, reader::setErrorHandler);
      handlers.restoreLater(reader::getDTDHandler, reader::setDTDHandler);
    }
    for (String property : List.of(ParentSetup.LEXICAL_HANDLER, ParentSetup.DECLARATION_HANDLER)) {
      handlers.restoreLater(
          () -> ParentSetup.get(parent, property), own -> handlers.setProperty(property, own));
    }
    handlers.inherit(XMLReader::getErrorHandler, filter::setErrorHandler);
    parent.setEntityResolver(handlers.chooseResolver());
    parent.setErrorHandler(filter);
    parent.setDTDHandler(filter);
    parent.setContentHandler(filter);
    ParentSetup.set(parent, ParentSetup.DECLARATION_HANDLER, filter);
    return handlers;
  }

  /**
   * For a program that has called {@code parse} on the parent itself, with the filter still as its
   * content handler. The filter gets the other events too, until the parent has another content
   * handler. Returns null if it has another already.
   */
  public static @Nullable ParentHandlers whileContentHandler(XMLFilterImpl filter) {
    if (!NestingTracker.leadsTo(ask(filter.getParent()::getContentHandler), filter)) {
      return null;
    }
    ParentHandlers handlers = new ParentHandlers(filter);
    XMLReader parent = handlers.parent;
    Object gate = handlers.newGate();
    handlers.inherit(XMLReader::getErrorHandler, filter::setErrorHandler);
    handlers.replace(parent::getErrorHandler, parent::setErrorHandler, (ErrorHandler) gate);
    if (filter.getEntityResolver() != null) {
      handlers.replace(parent::getEntityResolver, parent::setEntityResolver, (EntityResolver) gate);
    }
    if (ask(parent::getDTDHandler) == null) {
      handlers.replace(parent::getDTDHandler, parent::setDTDHandler, (DTDHandler) gate);
    }
    for (String property : List.of(ParentSetup.LEXICAL_HANDLER, ParentSetup.DECLARATION_HANDLER)) {
      if (requireNonNullElse(ParentSetup.get(parent, property), NOBODY) == NOBODY) {
        handlers.replace(
            () -> ParentSetup.get(parent, property),
            own -> handlers.setProperty(property, own),
            gate);
      }
    }
    return handlers;
  }

  /**
   * A handler that calls the filter, or gives the slots back at the first event that is not meant
   * for it.
   */
  private Object newGate() {

    InvocationHandler calls =
        (gate, method, arguments) -> {
          Class<?> kind = method.getDeclaringClass();
          Object target = filter;
          if (kind != Object.class && !NestingTracker.leadsTo(parent.getContentHandler(), filter)) {
            giveBack();
            target =
                kind == ErrorHandler.class
                    ? parent.getErrorHandler()
                    : kind == EntityResolver.class ? parent.getEntityResolver() : null;
          }
          try {
            return target == null ? null : method.invoke(target, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    Class<?>[] kinds = {FullHandler.class, ErrorHandler.class, EntityResolver.class};
    return Proxy.newProxyInstance(FullHandler.class.getClassLoader(), kinds, calls);
  }

  /**
   * The resolver to give the parent. That is the filter, whose subclass may override {@code
   * resolveEntity}. But the filter would hide an EntityResolver2's own methods from the parser, so
   * such a resolver is given directly where that loses nothing.
   */
  private EntityResolver chooseResolver() {
    boolean isOwn = filter.getEntityResolver() != null;
    inherit(XMLReader::getEntityResolver, filter::setEntityResolver);
    if (!(filter.getEntityResolver() instanceof EntityResolver2 extended)) {
      return filter;
    }
    if (chain.subList(0, chain.size() - 1).stream().allMatch(this::passesResolverOn)) {
      return extended;
    }
    if (!isOwn) {
      undo.add(() -> filter.setEntityResolver(null));
      filter.setEntityResolver(
          (publicId, systemId) -> extended.resolveEntity(null, publicId, null, systemId));
    }
    return filter;
  }

  /** Whether a filter of the chain hands an EntityResolver2 to its parent, as this class does. */
  private boolean passesResolverOn(XMLReader link) {
    try {
      Class<?> resolving =
          link.getClass()
              .getMethod("resolveEntity", String.class, String.class)
              .getDeclaringClass();
      return resolving == XMLFilterImpl.class
          && link instanceof DeclHandler
          && !(link instanceof EntityResolver2);
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  /** If the filter has no handler of some kind, lends it the nearest one up the chain. */
  private <H> void inherit(Function<XMLReader, @Nullable H> getter, Consumer<@Nullable H> setter) {
    for (int i = 1; i < chain.size() && getter.apply(filter) == null; i++) {
      XMLReader reader = chain.get(i);
      H handler = ask(() -> getter.apply(reader));
      if (handler != null && chain.stream().noneMatch(link -> link == handler)) {
        replace(() -> getter.apply(filter), setter, handler);
      }
    }
  }

  private <H> void restoreLater(Supplier<@Nullable H> getter, Consumer<@Nullable H> setter) {
    H own = ask(getter);
    undo.add(() -> setter.accept(own));
  }

  /** Puts a handler into a slot. The old one comes back later, unless somebody has set a third. */
  private <H> void replace(Supplier<@Nullable H> getter, Consumer<@Nullable H> setter, H handler) {
    H own = ask(getter);
    setter.accept(handler);
    undo.add(() -> setter.accept(getter.get() == handler ? own : getter.get()));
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
    for (Runnable step : undo) {
      try {
        step.run();
      } catch (NullPointerException | UnsupportedOperationException expected) {
        // A reader for SAX 2.0.0 refuses null, and keeps the filter.
      }
    }
    undo.clear();
  }
}
