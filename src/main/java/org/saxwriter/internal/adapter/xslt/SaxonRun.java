package org.saxwriter.internal.adapter.xslt;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXResult;
import org.xml.sax.ContentHandler;

/**
 * Runs a stylesheet that has {@code xsl:result-document} on Saxon. That instruction can give the
 * principal result properties of its own, which only Saxon's own API tells. The library does not
 * depend on Saxon, hence the reflection.
 */
final class SaxonRun {
  private static final String API = "net.sf.saxon.s9api.";

  private SaxonRun() {}

  static boolean isNeeded(Transformer transformer) {
    try {
      return transformer.getClass().getName().equals("net.sf.saxon.jaxp.TransformerImpl")
          && (Boolean)
              get(
                  transformer,
                  "getUnderlyingController",
                  "getExecutable",
                  "createsSecondaryResult");
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Tells the listener the properties of an {@code xsl:result-document}, ahead of its events. */
  static void transform(
      Transformer transformer, Source source, SAXResult result, Consumer<Properties> listener)
      throws TransformerException {
    try {
      ClassLoader loader = transformer.getClass().getClassLoader();
      Class<?> destination = loader.loadClass(API + "Destination");
      Object events =
          loader
              .loadClass(API + "SAXDestination")
              .getConstructor(ContentHandler.class)
              .newInstance(result.getHandler());
      AtomicInteger receivers = new AtomicInteger();
      InvocationHandler watcher =
          (proxy, method, arguments) -> {
            // The first receiver is asked for on behalf of xsl:output.
            if (method.getName().equals("getReceiver") && receivers.incrementAndGet() > 1) {
              listener.accept(flatten((Properties) get(arguments[1], "getProperties")));
            }
            return method.invoke(events, arguments);
          };
      Object run = get(transformer, "getUnderlyingXsltTransformer");
      run.getClass().getMethod("setSource", Source.class).invoke(run, source);
      if (result.getSystemId() != null) {
        run.getClass()
            .getMethod("setBaseOutputURI", String.class)
            .invoke(run, result.getSystemId());
      }
      run.getClass()
          .getMethod("setDestination", destination)
          .invoke(run, Proxy.newProxyInstance(loader, new Class<?>[] {destination}, watcher));
      get(run, "transform");
    } catch (ReflectiveOperationException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause.getCause() instanceof TransformerException own
          ? own
          : new TransformerException(cause);
    }
  }

  private static Properties flatten(Properties layers) {
    Properties flat = new Properties();
    layers.stringPropertyNames().forEach(key -> flat.put(key, layers.getProperty(key)));
    return flat;
  }

  private static Object get(Object start, String... methods) throws ReflectiveOperationException {
    Object value = start;
    for (String method : methods) {
      value = value.getClass().getMethod(method).invoke(value);
    }
    return value;
  }
}
