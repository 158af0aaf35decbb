package dev.modeler.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.scenarios.ModelerRegistrator;
import com.example.scenarios.Network;
import dev.modeler.Constraint;
import dev.modeler.ConstraintMap;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.VarTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

/** Even in local mode, Spark serializes each task's closure and each result. */
class SparkTest {
  private final Network network = Network.build();

  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
  void collectsWhatSolvingDirectlyGives(String serializer) throws Exception {
    List<String> command = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-cp",
            Files.readString(Path.of("../spark/target/spark.classpath")),
            "org.apache.spark.deploy.SparkSubmit",
            "--master=local[2]",
            "--conf=spark.ui.enabled=false",
            "--conf=spark.driver.host=127.0.0.1",
            "--conf=spark.driver.bindAddress=127.0.0.1",
            "--conf=spark.serializer=org.apache.spark.serializer." + serializer,
            "../spark/target/scenarios.jar"));
    String output = Launch.java(command.toArray(String[]::new)).succeeds();

    List<String> direct =
        IntStream.range(0, 1000)
            .mapToObj(
                number -> "Scenario " + number + ": " + network.describe(network.solve(number)))
            .toList();
    assertThat(direct)
        .anyMatch(line -> line.contains("costs"))
        .anyMatch(line -> line.endsWith("INFEASIBLE"));
    assertThat(output.lines().filter(line -> line.startsWith("Scenario ")).toList())
        .isEqualTo(direct);
  }

  /** The job's model goes in a closure, for which Spark never uses Kryo. As data, it would. */
  @Test
  void sendsAModelAndItsPartsThroughKryo() {
    Model model = throughKryo(network.base());
    VarTable<Integer, Integer> ship = throughKryo(network.ship());
    ConstraintMap<Integer> demand = throughKryo(network.demand());
    Constraint order = throughKryo(network.demand().get(95));
    Expr fromFirstPlant = throughKryo(Expr.sum(network.ship().row(0)));

    model.counterpart(order).setRhs(50);
    Solution plan = throughKryo(model.solve(throughKryo(SolveOptions.defaults())));
    // The nearest plant serves each shop, at 10 + 15 + 10 + 15 + 20 + 5 for 40 units. But the
    // middle
    // one lacks 20 units, which cost 10 more from the first, and the last shop takes 10 more at 5.
    assertThat(plan.objective()).isEqualTo(40 * 75 + 20 * 10 + 10 * 5);
    assertThat(plan.value(fromFirstPlant)).isEqualTo(60);
    assertThat(plan.value(ship.get(90, 95))).isEqualTo(50);
    assertThat(plan.dual(demand.get(95))).isEqualTo(5);
  }

  private static <T> T throughKryo(T object) {
    SparkConf settings =
        new SparkConf().set("spark.kryo.registrator", ModelerRegistrator.class.getName());
    SerializerInstance kryo = new KryoSerializer(settings).newInstance();
    ClassTag<T> type = ClassTag.apply(object.getClass());
    return kryo.deserialize(kryo.serialize(object, type), type);
  }
}
