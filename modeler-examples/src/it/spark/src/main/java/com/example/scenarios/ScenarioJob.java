package com.example.scenarios;

import dev.modeler.Solution;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Solves 1,000 demand scenarios. The model travels to each task, and the solutions travel back. */
public final class ScenarioJob {
  private ScenarioJob() {}

  public static void main(String[] args) {
    Network network = Network.build();
    List<Integer> scenarios = IntStream.range(0, 1000).boxed().toList();
    SparkConf settings =
        new SparkConf()
            .setAppName("scenarios")
            .set("spark.kryo.registrator", ModelerRegistrator.class.getName());
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      List<Solution> plans = spark.parallelize(scenarios, 8).map(network::solve).collect();
      for (int scenario : scenarios) {
        System.out.println("Scenario " + scenario + ": " + network.describe(plans.get(scenario)));
      }
    }
  }
}
