package dev.modeler.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Options with each native backend, as the first release wrote them. Never write them again. */
class StoredBackendsTest {
  @Test
  void storedOptionsOpenAndSolve() throws Exception {
    byte[] text = Resources.toByteArray(Resources.getResource("serial-form-1-backends.base64"));
    List<?> stored;
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(Base64.getMimeDecoder().decode(text)))) {
      stored = (List<?>) in.readObject();
    }
    assertThat(stored)
        .map(String::valueOf)
        .containsExactly(
            "SolveOptions[node limit 1000, no presolve, backend HiGHS]",
            "SolveOptions[node limit 1000, no presolve, backend Glop]",
            "SolveOptions[node limit 1000, no presolve, backend SCIP]");

    Model model = Model.named("whole");
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    model.constraint(x.times(6).plus(y.times(4))).le(25);
    model.maximize(x.times(5).plus(y.times(3)));
    for (Object options : stored) {
      assertThat(model.solve((SolveOptions) options).objective()).isEqualTo(20);
    }
  }
}
