package org.mslcp.cli.internal.report;

import java.util.Locale;

/** HTML and SVG under construction. Every value that fills a template is escaped. */
final class Markup {
  private final StringBuilder text = new StringBuilder();

  /** Appends a template of the program's own, filled in as {@link String#format} does. */
  @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is no dependency
  Markup add(String template, Object... values) {
    Object[] safe = new Object[values.length];
    for (int k = 0; k < values.length; k++) {
      safe[k] =
          values[k] instanceof Number || values[k] instanceof Markup
              ? values[k]
              : escaped(values[k].toString());
    }
    text.append(String.format(Locale.ROOT, template, safe));
    return this;
  }

  /** Appends markup of the program's own as it is. */
  Markup verbatim(String markup) {
    text.append(markup);
    return this;
  }

  /** A figure, whose picture the caption names for those who cannot see it. */
  Markup figure(String title, Markup detail, int width, int height, Markup picture) {
    return add(
        """
        <figure><figcaption><b>%s</b>%s</figcaption>
        <svg role="img" aria-label="%s" viewBox="0 0 %d %d">%s</svg></figure>
        """,
        title, detail, title, width, height, picture);
  }

  private static String escaped(String raw) {
    return raw.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\\t\\r\\n]]", "\uFFFD");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
