package org.saxwriter.internal.core;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/**
 * How one kind of writer differs from the others, whatever its format.
 *
 * @param breaksLines whether the lines outside the root are broken even while indentation is off
 * @param deliversEarly whether the destination gets the output each time that no element is open
 * @param wording gives the message of a refusal, with the remedies that its callers can use
 * @param habits gives a stage of its own to stand ahead of the output method's, or null
 */
public record WriterKind(
    boolean breaksLines,
    boolean deliversEarly,
    Function<Refusal, String> wording,
    UnaryOperator<@Nullable Stage> habits) {
  public WriterKind(boolean breaksLines, boolean deliversEarly, Function<Refusal, String> wording) {
    this(breaksLines, deliversEarly, wording, methodWriter -> null);
  }

  public static final WriterKind SAX =
      new WriterKind(
          true,
          true,
          Advice.FORMAT
                  .with(Setting.DECLARATION, "startDocument")
                  .with(Setting.FRAGMENT, "setXmlDecl(false) or Format.withDeclaration(false)")
              ::message);
  public static final WriterKind CALLS = new WriterKind(true, true, Advice.FORMAT::message);
  public static final WriterKind XMLENC = new WriterKind(false, true, Advice.FORMAT::message);

  /** Nobody looks at a tree's output before it has ended, so the layout can wait for late text. */
  public static final WriterKind DOM = new WriterKind(true, false, Advice.FORMAT::message);
}
