package dev.peakstream.web;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.util.function.Consumer;

/** A running, quiet HTTP server. */
public final class HttpServer implements AutoCloseable {
  private final String host;
  private final Javalin javalin;

  public HttpServer(String host, int port, Consumer<JavalinConfig> routes) {
    this.host = host;
    javalin =
        Javalin.create(
                config -> {
                  config.startup.showJavalinBanner = false;
                  config.startup.showOldJavalinVersionWarning = false;
                  config.startup.startupWatcherEnabled = false;
                  routes.accept(config);
                })
            .start(host, port);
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
