package dev.modeler.checks;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.planning.Plan;
import com.example.planning.PlanRequest;
import dev.modeler.Status;
import dev.modeler.analysis.ReportData;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Runs the service from its fat jar on loopback, and looks into its JVM with jcmd. */
class SpringBootTest {
  private static final String JAR = "../spring-boot/target/spring-boot-1.0.jar";
  private static final JsonMapper JSON = new JsonMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private static final List<PlanRequest> REQUESTS =
      IntStream.range(0, 200).mapToObj(seed -> Workshop.request(seed, 4, 10, 60_000)).toList();

  /** Allows for the web server's caches. It is 500 bytes a request, far less than any model. */
  private static final long HEAP_NOISE = 100_000;

  private static Launch service;
  private static URI plans;

  @BeforeAll
  static void start() throws Exception {
    service =
        Launch.java(
            "-XX:MarkSweepDeadRatio=0", // Otherwise a full collection leaves some garbage in place.
            "-XX:-UseDynamicNumberOfCompilerThreads",
            "-jar",
            JAR,
            "--server.address=127.0.0.1",
            "--server.port=0",
            // Tomcat's pool would otherwise grow and shrink as it likes.
            "--server.tomcat.threads.min-spare=16",
            "--server.tomcat.threads.max=16");
    Matcher port = Pattern.compile("started on port (\\d+) ").matcher("");
    long deadline = System.nanoTime() + MINUTES.toNanos(3);
    while (!port.reset(service.outputSoFar()).find()) {
      assertThat(service.process.isAlive() && System.nanoTime() - deadline < 0)
          .as(service.outputSoFar())
          .isTrue();
      Thread.sleep(100);
    }
    plans = URI.create("http://127.0.0.1:" + port.group(1) + "/plans");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void answersTheSampleRequestAndRefusesMistakes() throws Exception {
    String sample =
        Files.readString(Path.of("../spring-boot/request.json")).replace("5000", "60000");
    assertThat(JSON.readValue(post(sample).body(), Plan.class))
        .isEqualTo(new Plan(Status.OPTIMAL, 90.0, List.of("gates", "rails")));
    assertThat(post(sample.replace("\"lathe\": 7", "\"drill\": 7")).statusCode()).isEqualTo(400);
    HttpResponse<String> overflow = post(sample.replace("70", "1e999"));
    assertThat(overflow.statusCode()).isEqualTo(400);
    assertThat(overflow.body()).contains("axles");
  }

  @Test
  void reportsAPlanAndAConflictAsRecords() throws Exception {
    String sample =
        Files.readString(Path.of("../spring-boot/request.json")).replace("5000", "60000");
    ReportData plan = JSON.readValue(post("/reports", sample).body(), ReportData.class);
    assertThat(plan.objective().value()).isEqualTo(90);
    assertThat(plan.variables().get("accept"))
        .filteredOn(order -> order.value() == 1)
        .flatExtracting(ReportData.VariableValue::key)
        .containsExactly("gates", "rails");
    assertThat(plan.constraints().get("lathe").get(0).slack()).isEqualTo(1);

    String overbooked = sample.replace("\"paint\": 6", "\"paint\": -2");
    ReportData none = JSON.readValue(post("/reports", overbooked).body(), ReportData.class);
    assertThat(none.conflict().limits()).extracting(ReportData.Demand::name).contains("paint");
    assertThat(none.nearest().moves())
        .extracting(ReportData.Move::text)
        .containsExactly("paint: raise the limit from -2 to 0");
  }

  @Test
  void answersSixteenAtATimeAsOneAtATimeAndDoesNotGrow() throws Exception {
    List<Plan> alone = planAll(REQUESTS, 1);
    for (int index = 0; index < alone.size(); index++) {
      PlanRequest request = REQUESTS.get(index);
      assertThat(alone.get(index).status()).isEqualTo(Status.OPTIMAL);
      assertThat(alone.get(index).profit())
          .isEqualTo(Workshop.profit(request, alone.get(index).accepted()))
          .isEqualTo(Workshop.bestProfit(request));
    }
    assertThat(planAll(REQUESTS, 16)).isEqualTo(alone);
    Usage warm = Usage.of(service);

    assertThat(planAll(REQUESTS, 16)).isEqualTo(alone);
    Usage after = Usage.of(service);
    System.out.println("Before 200 requests: " + warm + ". After: " + after);
    assertThat(after.threads()).isLessThanOrEqualTo(warm.threads());
    assertThat(after.modelerBytes()).isLessThanOrEqualTo(warm.modelerBytes());
    assertThat(after.otherBytes()).isLessThanOrEqualTo(warm.otherBytes() + HEAP_NOISE);
  }

  @Test
  void keepsDeadlinesWhileSolvingAndWhileQueued() throws Exception {
    PlanRequest hard = Workshop.request(1, 30, 250, 7000);
    FutureTask<List<Plan>> onBothSolvers = new FutureTask<>(() -> planAll(List.of(hard, hard), 2));
    new Thread(onBothSolvers).start();

    String hurried = JSON.writeValueAsString(Workshop.request(1, 4, 10, 0));
    while (post(hurried).statusCode() != 503) {
      assertThat(onBothSolvers.isDone()).as("No request was given up in the queue.").isFalse();
      Thread.sleep(50);
    }
    assertThat(Usage.stacks(service)).contains("at dev.modeler.");

    for (Plan plan : onBothSolvers.get()) {
      assertThat(plan.status()).isEqualTo(Status.FEASIBLE);
      assertThat(plan.profit()).isEqualTo(Workshop.profit(hard, plan.accepted()));
    }
    assertThat(Usage.stacks(service)).doesNotContain("at dev.modeler.");
  }

  @Test
  void makesUpNoPlanIfThereWasNoTime() throws Exception {
    assertThat(plan(Workshop.request(1, 30, 250, 0)))
        .isEqualTo(new Plan(Status.UNKNOWN, null, null));
  }

  @Test
  void findsTheSolverFromTheCommonPool() throws Exception {
    Launch probe =
        Launch.java(
            "-cp",
            JAR,
            "-Dloader.path=target/test-classes",
            "-Dloader.main=" + CommonPoolProbe.class.getName(),
            "org.springframework.boot.loader.launch.PropertiesLauncher");
    assertThat(probe.succeeds().lines()).containsExactly("visible: false, objective: 7.0");
  }

  private static List<Plan> planAll(List<PlanRequest> requests, int atATime) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(atATime);
    try {
      List<Callable<Plan>> calls =
          requests.stream().<Callable<Plan>>map(request -> () -> plan(request)).toList();
      List<Plan> answers = new ArrayList<>();
      for (Future<Plan> answer : clients.invokeAll(calls, 3, MINUTES)) {
        answers.add(answer.get());
      }
      return answers;
    } finally {
      clients.shutdownNow();
    }
  }

  private static Plan plan(PlanRequest request) throws Exception {
    HttpResponse<String> response = post(JSON.writeValueAsString(request));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.readValue(response.body(), Plan.class);
  }

  private static HttpResponse<String> post(String json) throws Exception {
    return post("/plans", json);
  }

  private static HttpResponse<String> post(String path, String json) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(plans.resolve(path))
            .timeout(Duration.ofMinutes(2))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
  }
}
