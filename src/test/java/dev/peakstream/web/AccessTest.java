package dev.peakstream.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.peakstream.lab.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AccessTest {
  private static final String TOKEN = "0123456789abcdef";

  private static HttpServer server(Access access) {
    return new HttpServer(
        Ports.LOOPBACK,
        0,
        access,
        config ->
            Stream.of("/api/x", "/health/live")
                .forEach(path -> config.routes.get(path, request -> request.result("ok"))));
  }

  /** Java's HTTP client will not send a Host of our choosing. */
  private static int status(HttpServer server, String path, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.url().getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n")
                  .getBytes(UTF_8));
      return Integer.parseInt(
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .readLine()
              .substring(9, 12));
    }
  }

  @Test
  void onLoopbackOnlyItsOwnPagesAndPlainClientsAreServed() throws IOException {
    try (HttpServer server = server(Access.LOOPBACK)) {
      assertThat(status(server, "/api/x", "Host: localhost:8080")).isEqualTo(200);
      assertThat(
              status(
                  server,
                  "/api/x",
                  "Host: 127.0.0.1:8080",
                  "Origin: http://127.0.0.1:8080",
                  "Sec-Fetch-Site: same-origin"))
          .isEqualTo(200);
      for (String foreign :
          List.of(
              "Origin: http://other.example",
              "Origin: null",
              "Origin: http://localhost:9",
              "Sec-Fetch-Site: cross-site")) {
        assertThat(status(server, "/api/x", "Host: localhost:8080", foreign))
            .as(foreign)
            .isEqualTo(403);
      }
      assertThat(status(server, "/api/x", "Host: localhost.other.example")).isEqualTo(403);
    }
  }

  @Test
  void aTokenGuardsAllButTheHealthProbes() throws IOException {
    try (HttpServer server = server(Access.of(Ports.LOOPBACK, TOKEN))) {
      assertThat(status(server, "/api/x", "Host: lab.example")).isEqualTo(401);
      assertThat(
              status(server, "/api/x", "Host: lab.example", "Authorization: Bearer " + TOKEN + "0"))
          .isEqualTo(401);
      assertThat(status(server, "/api/x", "Host: lab.example", "Authorization: Bearer " + TOKEN))
          .isEqualTo(200);
      assertThat(
              status(
                  server,
                  "/api/x",
                  "Host: lab.example",
                  "Authorization: Bearer " + TOKEN,
                  "Origin: https://other.example"))
          .isEqualTo(403);
      assertThat(status(server, "/health/live", "Host: lab.example")).isEqualTo(200);
    }
  }

  @Test
  void anyOtherAddressNeedsAToken() {
    assertThatThrownBy(() -> Access.of("0.0.0.0", null))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("PEAKSTREAM_TOKEN");
    assertThatThrownBy(() -> Access.of("0.0.0.0", "short"))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("short");
    assertThat(Access.of("0.0.0.0", TOKEN).needsToken()).isTrue();
  }
}
