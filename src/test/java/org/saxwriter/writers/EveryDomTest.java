package org.saxwriter.writers;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Dom;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.WriterApi;

/** The suite of all writers, on trees that are built in each DOM. */
@ParameterizedClass
@EnumSource(Dom.class)
class EveryDomTest extends EveryWriterSuite {
  @Parameter Dom dom;

  @Override
  WriterApi api() {
    return WriterApi.DOM;
  }

  @Override
  boolean holds(Tree node) {
    return dom.holds(node);
  }

  @Override
  byte[] bytes(List<Tree> nodes, Format format) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new DOMOutputter(format).output(dom.build(nodes), bytes);
    return bytes.toByteArray();
  }
}
