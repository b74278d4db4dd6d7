package dev.peakstream.web;

import static java.util.Objects.requireNonNullElse;

import dev.peakstream.lab.BadInputException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.net.URI;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running, quiet HTTP server. It answers a fault with its cause, as JSON. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

  /** A page may load only this server's own files, and no other page may frame or embed them. */
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none';"
              + " form-action 'none'",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "X-Content-Type-Options",
          "nosniff",
          "Cache-Control",
          "no-store");

  private final String host;
  private final Javalin javalin;

  public HttpServer(String host, int port, Access access, Consumer<JavalinConfig> routes) {
    this.host = host;
    javalin =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  config.http.prefer405over404 = true;
                  config.routes.before(
                      request -> {
                        HEADERS.forEach(request::header);
                        access.check(request);
                      });
                  config.routes.exception(
                      HttpResponseException.class,
                      (e, request) ->
                          new Rejection(
                                  HttpStatus.forStatus(e.getStatus()),
                                  String.valueOf(e.getMessage()))
                              .send(request));
                  config.routes.exception(
                      Exception.class, (e, request) -> rejection(e).send(request));
                  routes.accept(config);
                })
            .start(host, port);
  }

  private static Rejection rejection(Exception e) {
    if (e instanceof Rejection rejection) {
      return rejection;
    } else if (e instanceof BadInputException) {
      return new Rejection(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
    }
    LOG.warn("A request failed: {}", e.toString());
    return new Rejection(
        e instanceof KafkaException
            ? HttpStatus.SERVICE_UNAVAILABLE
            : HttpStatus.INTERNAL_SERVER_ERROR,
        requireNonNullElse(e.getMessage(), e.toString()));
  }

  public URI url() {
    return URI.create(
        "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port());
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
