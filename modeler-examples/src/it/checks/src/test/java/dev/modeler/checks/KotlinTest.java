package dev.modeler.checks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KotlinTest {
  @Test
  void operatorsBuildTheModelThatTheySpell() throws Exception {
    String jars = Launch.path("../kotlin/target/kotlin-1.0.jar", "../kotlin/target/dependency/*");
    assertThat(Launch.java("-cp", jars, "com.example.depots.DepotsKt").succeeds().lines())
        .containsExactly(
            "3 trucks + vans",
            "drivers: -trucks - vans + 4 >= -1",
            "[Linz] cost 790",
            "[Bonn, Gent] cost 880",
            "[Gent, Linz] cost 990",
            "ship[Linz,Metz] = 30.0");
  }
}
