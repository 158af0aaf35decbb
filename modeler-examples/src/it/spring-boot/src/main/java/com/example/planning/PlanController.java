package com.example.planning;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.example.planning.PlanRequest.Order;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.VarMap;
import dev.modeler.analysis.Report;
import dev.modeler.analysis.ReportData;
import java.time.Duration;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Each request has a model of its own, so requests share nothing but the executor. */
@RestController
class PlanController {
  private static final long GRACE_MILLIS = 2000;
  private static final Duration EXPLAINING = Duration.ofSeconds(1);

  private final Executor solvers;

  PlanController(Executor applicationTaskExecutor) {
    solvers = applicationTaskExecutor;
  }

  /** The short answer, in the service's own words. */
  @PostMapping("/plans")
  CompletableFuture<Plan> plan(@RequestBody PlanRequest request) {
    return solve(request, Plan::of);
  }

  /** The whole answer: each value and the use of each machine or, if there is no plan, why. */
  @PostMapping("/reports")
  CompletableFuture<ReportData> report(@RequestBody PlanRequest request) {
    return solve(
        request,
        (solution, accept) ->
            Report.of(solution, EXPLAINING).withObjective("profit", "EUR").data());
  }

  private <T> CompletableFuture<T> solve(
      PlanRequest request, BiFunction<Solution, VarMap<Order>, T> answer) {
    // A time limit would start when the solve does. This also counts the wait in the queue.
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(request.deadlineMillis());
    SolveOptions options =
        SolveOptions.defaults().withCancellation(() -> System.nanoTime() - deadline >= 0);

    Model model = Model.named("orders");
    VarMap<Order> accept = model.vars("accept", request.orders()).binary();
    // Among equally good plans, the order of the constraints may decide, so it is fixed.
    new TreeMap<>(request.hours())
        .forEach(
            (machine, free) ->
                model
                    .constraint(machine, accept.weightedSum(order -> order.hoursOn(machine)))
                    .le(free));
    model.maximize(accept.weightedSum(Order::profit));

    return model
        .solveAsync(options, solvers)
        // Gives up on a request that is still in the queue.
        .orTimeout(request.deadlineMillis() + GRACE_MILLIS, MILLISECONDS)
        .thenApply(solution -> answer.apply(solution, accept));
  }

  @ExceptionHandler({TimeoutException.class, RejectedExecutionException.class})
  ProblemDetail busy() {
    return ProblemDetail.forStatusAndDetail(
        HttpStatus.SERVICE_UNAVAILABLE, "No solver was free in time.");
  }

  @ExceptionHandler
  ProblemDetail mistaken(IllegalArgumentException mistake) {
    return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, mistake.getMessage());
  }
}
