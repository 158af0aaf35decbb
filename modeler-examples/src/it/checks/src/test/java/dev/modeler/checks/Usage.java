package dev.modeler.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What another JVM holds after a full collection. */
record Usage(long threads, long modelerBytes, long otherBytes) {
  private static final Pattern THREAD = Pattern.compile("(?m)^\".*\" #\\d+");
  private static final Pattern CLASS = Pattern.compile("(?m)^ *\\d+: +\\d+ +(\\d+) +(\\S+)");

  static Usage of(Launch jvm) throws Exception {
    long threads = THREAD.matcher(stacks(jvm)).results().count();
    long modelerBytes = 0;
    long otherBytes = 0;
    Matcher line = CLASS.matcher(ask(jvm, "GC.class_histogram"));
    while (line.find()) {
      if (line.group(2).contains("dev.modeler.")) {
        modelerBytes += Long.parseLong(line.group(1));
      } else {
        otherBytes += Long.parseLong(line.group(1));
      }
    }
    assertThat(new long[] {threads, modelerBytes, otherBytes})
        .as("what jcmd told")
        .doesNotContain(0);
    return new Usage(threads, modelerBytes, otherBytes);
  }

  static String stacks(Launch jvm) throws Exception {
    return ask(jvm, "Thread.print");
  }

  private static String ask(Launch jvm, String command) throws Exception {
    return Launch.tool("jcmd", String.valueOf(jvm.process.pid()), command).succeeds();
  }
}
