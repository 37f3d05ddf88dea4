package org.saxwriter.internal.xml;

import java.util.HashMap;
import java.util.Map;

/**
 * Words a refusal for one kind of caller. The same setting is {@code Format.withIllegalContent} to
 * a program and {@code --illegal-content} to a user of the command.
 *
 * @param names what the caller calls each setting; one that the caller cannot change is absent, and
 *     so is never advised
 */
public record Advice(Map<Setting, String> names) {
  /** For a caller that can change nothing. */
  public static final Advice NONE = new Advice(Map.of());

  /** For a caller that can choose the encoding. Each kind adds its own settings to this. */
  public static final Advice BASIC = NONE.with(Setting.ENCODING, "an encoding such as UTF-8");

  /** For a caller that can give a Format. */
  public static final Advice FORMAT =
      BASIC
          .with(Setting.ILLEGAL_CONTENT, "Format.withIllegalContent")
          .with(Setting.VERSION, "Format.withVersion")
          .with(Setting.MAX_DEPTH, "Format.withMaxDepth")
          .with(Setting.PREFIX, "setPrefix")
          .with(Setting.VERBATIM, "Format.withVerbatimElements")
          .with(Setting.ALL_DATA, "Format.withAllData")
          .with(Setting.ESCAPING_PIS, "Format.withOutputEscapingPIs")
          .with(Setting.FRAGMENT, "Format.withDeclaration(false)");

  public Advice with(Setting setting, String name) {
    Map<Setting, String> more = new HashMap<>(names);
    more.put(setting, name);
    return new Advice(more);
  }

  /** The refusal's message, followed by those of its remedies that the caller can use. */
  public String message(Refusal refusal) {
    StringBuilder message = new StringBuilder(refusal.getMessage());
    for (Setting setting : refusal.remedies().keySet()) {
      if (names.containsKey(setting)) {
        String remedy = names.get(setting) + ' ' + refusal.remedies().get(setting);
        message.append(setting == Setting.VERSION ? " (" + remedy + ")" : "; " + remedy);
      }
    }
    return message.toString();
  }
}
