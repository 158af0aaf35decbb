package dev.modeler.core.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpeculationTest {
  private static String counted(WorkMeter meter) {
    meter.add(7);
    return "done";
  }

  private static String endless(WorkMeter meter) {
    while (true) {
      meter.spend(1000);
    }
  }

  private static String full(WorkMeter unused) {
    throw new OutOfMemoryError("full");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theResultAndItsWorkAreTheSameOnEitherThread(boolean spare) {
    WorkMeter meter = new WorkMeter(Stopped.NEVER);
    try (Speculation<String> ahead = new Speculation<>(SpeculationTest::counted, spare)) {
      assertThat(ahead.get(meter)).isEqualTo("done");
    }
    assertThat(meter.work()).isEqualTo(7);
  }

  @Test
  void aStopEndsTheWaitAndTheThread() {
    try (Speculation<String> ahead = new Speculation<>(SpeculationTest::endless, true)) {
      assertThatThrownBy(() -> ahead.get(new WorkMeter(() -> true))).isInstanceOf(Stopped.class);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("modeler-ordering"));
  }

  @Test
  void aFullHeapReachesTheCallerWhoHasAnotherMethod() {
    try (Speculation<String> ahead = new Speculation<>(SpeculationTest::full, true)) {
      assertThatThrownBy(() -> ahead.get(new WorkMeter(Stopped.NEVER)))
          .isInstanceOf(OutOfMemoryError.class);
    }
  }
}
