package org.saxwriter.internal.document;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.html.HtmlNodes;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;

/**
 * The first stage where the method or the DOCTYPE depends on the first element. It shows that
 * element to the document, which may then put other stages behind this one.
 */
final class RootWatcher extends Stage {
  private final Document document;
  private boolean isWaiting = true;

  /** Why the nodes so far, which were written as XML, could not stand in HTML. */
  private @Nullable Refusal objection;

  RootWatcher(Document document) {
    this.document = document;
  }

  static boolean isWanted(Format format) {
    return format.method() != Method.XML
        || format.xsltOptions().isPresent()
        || format.doctypeSystem().isPresent();
  }

  boolean isWaiting() {
    return isWaiting;
  }

  /** Refuses to go on in HTML if that would misread what has been written. */
  void checkHtml() {
    if (objection != null) {
      throw objection;
    }
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    // The DOCTYPE has named the element, which so cannot get a generated prefix.
    boolean isNamed = isWaiting && document.beforeFirstElement(uri, name);
    isWaiting = false;
    next.startTag(uri, name, isNamed && naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    next.comment(chars, from, to);
    if (isWaiting && objection == null) {
      objection = HtmlNodes.objectionToComment(new String(chars, from, to - from));
    }
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    next.instruction(target, data);
    if (isWaiting && objection == null) {
      objection =
          HtmlNodes.objectionToInstruction(
              target, "; the xml method and HTML version 4.0 write it");
    }
  }
}
