package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads reports back, with none of the code that wrote them. */
final class Read {
  private static final Pattern FIELD =
      Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^\",\r\n]*+))(,|\r\n)");

  private Read() {}

  /** The words of a page, with one space for each run of tags and spaces between cells. */
  static String words(String html) {
    String body = html.replaceAll("(?s)<(style|script)>.*?</\\1>", "");
    return unescaped(
        body.replaceAll("</?(b|bdi|code|a|q)\\b[^>]*>", "")
            .replaceAll("(<[^>]*>|&nbsp;|\\s)++", " "));
  }

  static String unescaped(String markup) {
    return Pattern.compile("&#(\\d+);")
        .matcher(markup)
        .replaceAll(
            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1)))));
  }

  /** The records of a text that must keep to RFC 4180 after its byte-order mark. */
  static List<List<String>> csv(String text) {
    assertThat(text).startsWith("\ufeff").endsWith("\r\n");
    List<List<String>> records = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    int end = 0;
    for (Matcher field = FIELD.matcher(text.substring(1)); field.find(); end = field.end()) {
      fields.add(field.group(1) != null ? field.group(1).replace("\"\"", "\"") : field.group(2));
      if (!field.group(3).equals(",")) {
        assertThat(fields).hasSize(12);
        records.add(fields);
        fields = new ArrayList<>();
      }
    }
    assertThat(end).as("the length that parses").isEqualTo(text.length() - 1);
    return records;
  }
}
