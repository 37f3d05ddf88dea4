package org.saxwriter.internal.adapter.xslt;

/** The families of XSLT engines whose differences matter here. */
enum EngineKind {
  /** The JDK's engine, and Apache's copy of it. */
  XSLTC,
  SAXON,
  /** Xalan's interpreter, and any unknown engine. */
  OTHER;

  /** The kind of a factory, a transformer or a compiled stylesheet. */
  static EngineKind of(Object part) {
    String name = part.getClass().getName();
    if (name.startsWith("net.sf.saxon.") || name.startsWith("com.saxonica.")) {
      return SAXON;
    }
    return name.contains(".xsltc.trax.") && !name.contains("Smart") ? XSLTC : OTHER;
  }
}
