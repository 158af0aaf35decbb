package dev.modeler.core.reduce.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.io.FileFormat;
import dev.modeler.io.ModelFiles;
import dev.modeler.io.WriteOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A file has the optimum of its model, whether all declarations become rows or only functions. */
class WrittenLogicTest {
  @Test
  @Tag("long")
  void randomModelsKeepTheirOptimum() throws IOException {
    SolveOptions noGap = SolveOptions.defaults().withRelativeGap(0);
    for (int seed = 0; seed < Integer.getInteger("written.seeds", 120); seed++) {
      Model model = new RandomModel(seed, seed % 2 == 0).model;
      FileFormat format = seed % 4 < 2 ? FileFormat.MPS : FileFormat.LP;
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ModelFiles.write(
          model, bytes, WriteOptions.defaults().withFormat(format).withPlainRows(seed % 3 == 0));
      Solution read =
          ModelFiles.read(
                  new ByteArrayInputStream(bytes.toByteArray()),
                  format,
                  warning -> fail(warning.toString()))
              .solve(noGap);
      Solution own = model.solve(noGap);
      assertThat(read.status()).as("seed %d", seed).isEqualTo(own.status());
      if (own.status() == Status.OPTIMAL) {
        assertThat(read.objective()).as("seed %d", seed).isCloseTo(own.objective(), within(1e-6));
      }
    }
  }
}
