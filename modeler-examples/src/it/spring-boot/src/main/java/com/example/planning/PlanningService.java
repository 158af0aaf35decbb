package com.example.planning;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Tells a workshop which orders to accept. */
@SpringBootApplication
public class PlanningService {
  public static void main(String[] args) {
    SpringApplication.run(PlanningService.class, args);
  }
}
