package dev.modeler.core.render.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;

/** The page's style sheet and script, and the policy that allows these two and nothing else. */
final class Style {
  /** The most letters of a chart's tick that get room. */
  static final int WIDEST_TICK = 16;

  /** The classes c0, c1 and so on that tell lines, choices and tasks apart. */
  static final int COLOURS = 8;

  static final String SHEET = resource("report.css") + sizes();
  static final String SCRIPT = resource("search.js");
  static final String POLICY =
      "default-src 'none'; style-src %s; script-src %s; img-src data:; base-uri 'none'; form-action 'none'"
          .formatted(hash(SHEET), hash(SCRIPT));

  private Style() {}

  /** The policy forbids style attributes, so each size has a class. */
  private static String sizes() {
    StringBuilder rules = new StringBuilder();
    for (int percent = 0; percent <= 100; percent++) {
      rules.append(".w%1$s{--fill:%1$s%%}".formatted(percent));
    }
    for (int digits = 1; digits <= ReportTable.MOST_ALIGNED; digits++) {
      rules.append(".p%1$s{--pad:%1$sch}.q%1$s{--pad:%1$s.5ch}".formatted(digits));
    }
    for (int letters = 1; letters <= WIDEST_TICK; letters++) {
      rules.append(".a%1$s{--axis:%1$sch}".formatted(letters));
    }
    return rules.toString();
  }

  private static String hash(String text) {
    byte[] digest = Hashing.sha256().hashString(text, UTF_8).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }

  /** A browser hashes the text with plain line feeds, however it was checked out. */
  private static String resource(String name) {
    try (InputStream in = requireNonNull(Style.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
