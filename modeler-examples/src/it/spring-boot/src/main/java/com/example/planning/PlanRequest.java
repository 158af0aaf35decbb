package com.example.planning;

import java.util.List;
import java.util.Map;

/** The hours that each machine has free, the orders on offer, and how long the caller can wait. */
public record PlanRequest(long deadlineMillis, Map<String, Double> hours, List<Order> orders) {
  public PlanRequest {
    if (deadlineMillis < 0 || deadlineMillis > 600_000) {
      throw new IllegalArgumentException("deadlineMillis must be from 0 to 600000.");
    }
    hours = Map.copyOf(hours);
    orders = List.copyOf(orders);
    for (Order order : orders) {
      if (!hours.keySet().containsAll(order.hours().keySet())) {
        throw new IllegalArgumentException(order.name() + " needs an unknown machine.");
      }
    }
  }

  /** An order, and the hours that it takes on each machine. */
  public record Order(String name, double profit, Map<String, Double> hours) {
    double hoursOn(String machine) {
      return hours.getOrDefault(machine, 0.0);
    }
  }
}
