package dev.modeler.checks;

import com.example.planning.PlanRequest;
import com.example.planning.PlanRequest.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Planning requests, and their answers by means that owe nothing to Modeler. */
final class Workshop {
  private Workshop() {}

  /** Profits follow hours, which makes large ones very hard (Chu and Beasley's knapsacks). */
  static PlanRequest request(int seed, int machines, int orderCount, long deadlineMillis) {
    Random random = new Random(seed);
    Map<String, Double> free = new HashMap<>();
    List<Order> orders = new ArrayList<>();
    for (int order = 0; order < orderCount; order++) {
      Map<String, Double> hours = new HashMap<>();
      int total = 0;
      for (int machine = 0; machine < machines; machine++) {
        int taken = 1 + random.nextInt(1000);
        hours.put("machine" + machine, (double) taken);
        free.merge("machine" + machine, taken / 2.0, Double::sum);
        total += taken;
      }
      int profit = total / machines + random.nextInt(500);
      orders.add(new Order("order" + order, profit, hours));
    }
    return new PlanRequest(deadlineMillis, free, orders);
  }

  /** The profit of the named orders, or minus infinity if they do not fit. */
  static double profit(PlanRequest request, List<String> names) {
    List<Order> orders =
        request.orders().stream().filter(order -> names.contains(order.name())).toList();
    for (var machine : request.hours().entrySet()) {
      if (orders.stream().mapToDouble(order -> order.hours().get(machine.getKey())).sum()
          > machine.getValue()) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return orders.stream().mapToDouble(Order::profit).sum();
  }

  /** Tries every choice. */
  static double bestProfit(PlanRequest request) {
    List<Order> orders = request.orders();
    return IntStream.range(0, 1 << orders.size())
        .mapToObj(
            choice ->
                IntStream.range(0, orders.size())
                    .filter(order -> ((choice >> order) & 1) == 1)
                    .mapToObj(order -> orders.get(order).name())
                    .toList())
        .mapToDouble(names -> profit(request, names))
        .max()
        .orElseThrow();
  }
}
