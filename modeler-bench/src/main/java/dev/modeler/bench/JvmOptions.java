package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The settings that all child JVMs of one command share. */
final class JvmOptions {
  @Option(names = "--heap", paramLabel = "SIZE", description = "The heap of each child JVM.")
  String heap;

  @Option(
      names = "--jvm-option",
      paramLabel = "OPTION",
      description = "Another option for each child JVM.",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  List<String> others = new ArrayList<>();

  JvmOptions(String heap) {
    this.heap = heap;
  }

  /** The heap is fixed, so that a collection between runs does not shrink it. */
  ImmutableList<String> toList() {
    checkArgument(
        heap.matches("[1-9]\\d*[mMgG]"), "--heap is '%s'. Use a size such as 512m or 1g.", heap);
    return ImmutableList.<String>builder().add("-Xms" + heap, "-Xmx" + heap).addAll(others).build();
  }

  /** The same with the whole heap resident from the start, so that no run pays for page faults. */
  ImmutableList<String> pretouched() {
    return ImmutableList.<String>builder().addAll(toList()).add("-XX:+AlwaysPreTouch").build();
  }
}
