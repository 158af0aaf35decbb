package dev.modeler.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ChildJvmTest {
  /** Replies with its process id, and then hangs or dies. */
  static final class Unreliable {
    private Unreliable() {}

    public static void main(String[] arguments) throws InterruptedException {
      ChildJvm.endWithParent();
      ChildJvm.reply(ProcessHandle.current().pid());
      if (arguments[0].equals("hang")) {
        Thread.sleep(60_000);
      }
      Runtime.getRuntime().halt(134);
    }
  }

  @Test
  void stopsAChildThatHangs() throws Exception {
    ProcessHandle process;
    try (ChildJvm child = new ChildJvm(List.of(), Unreliable.class, "hang")) {
      process = ProcessHandle.of((long) child.receiveNumbers()[0]).orElseThrow();
      assertThatThrownBy(() -> child.receive(0.05)).isInstanceOf(TimeoutException.class);
    }
    assertThat(process.isAlive()).isFalse();
  }

  @Test
  void reportsAChildThatDies() throws Exception {
    try (ChildJvm child = new ChildJvm(List.of(), Unreliable.class, "die")) {
      assertThat(child.receiveNumbers()).hasSize(1);
      assertThatThrownBy(child::receiveNumbers).hasMessageContaining("exit code 134");
    }
  }
}
