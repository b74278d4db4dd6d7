package dev.peakstream.web;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The routes of {@code serve}. */
public record ServiceRoutes(
    PrometheusMeterRegistry meters, BooleanSupplier live, BooleanSupplier ready) {

  public void addTo(JavalinConfig config) {
    config.routes.get(
        "/", context -> context.result("peakstream\n\n/metrics\n/health/live\n/health/ready\n"));
    config.routes.get(
        "/metrics",
        context ->
            context
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(meters.scrape()));
    config.routes.get("/health/live", context -> health(context, live.getAsBoolean()));
    config.routes.get("/health/ready", context -> health(context, ready.getAsBoolean()));
  }

  private static void health(Context context, boolean up) {
    context.status(up ? 200 : 503).json(Map.of("status", up ? "UP" : "DOWN"));
  }
}
