package org.saxwriter.internal.adapter.xslt;

import java.lang.StackWalker.StackFrame;
import javax.xml.transform.Result;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Refusal;

/**
 * JAXP's two processing instructions that switch escaping. An engine sends them for {@code
 * disable-output-escaping}, but a parsed document can hold them too, and would so turn its text
 * into markup. The events are the same, so only the caller tells the two apart.
 */
final class EscapingInstructions {
  private static final StackWalker CALLERS =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private EscapingInstructions() {}

  static boolean isOne(@Nullable String target) {
    return Result.PI_DISABLE_OUTPUT_ESCAPING.equals(target)
        || Result.PI_ENABLE_OUTPUT_ESCAPING.equals(target);
  }

  /**
   * Whether the instruction that is being reported was made by a stylesheet, and only passed on
   * since.
   */
  static boolean isFromStylesheet() {
    return CALLERS.walk(
        frames ->
            frames
                .dropWhile(
                    frame ->
                        frame.getDeclaringClass() == EscapingInstructions.class
                            || frame.getMethodName().equals("processingInstruction"))
                .findFirst()
                .filter(EscapingInstructions::runsStylesheet)
                .isPresent());
  }

  private static boolean runsStylesheet(StackFrame frame) {
    String name = frame.getClassName();
    Class<?> parent = frame.getDeclaringClass().getSuperclass();
    return (name.contains("org.apache.xml.") && frame.getMethodName().equals("setEscaping"))
        || (parent != null && parent.getName().endsWith(".AbstractTranslet"))
        || name.matches("org\\.apache\\.xalan\\.templates\\.Elem(ValueOf|TextLiteral|PI)")
        || name.equals("net.sf.saxon.event.ContentHandlerProxy");
  }

  static Refusal refusal(String target) {
    return new Refusal(
        "the processing instruction " + target,
        "it may come from a parsed document, and would turn its text into markup; the system property "
            + FactorySettings.ESCAPING_PIS
            + "=true has it honoured");
  }
}
