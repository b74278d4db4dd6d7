package dev.peakstream.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.peakstream.lab.BadInputException;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a server. No page of another origin may. On loopback the Host header must name
 * loopback, or a foreign page could rebind its own name to this machine. Anywhere else a token is
 * required, which such a page does not have.
 */
public final class Access {
  public static final Access LOOPBACK = new Access(null);

  private static final int LEAST_TOKEN_LENGTH = 16;
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  private final byte @Nullable [] authorization;

  private Access(@Nullable String token) {
    authorization = token == null ? null : ("Bearer " + token).getBytes(UTF_8);
  }

  /** Throws {@link BadInputException} unless the address is loopback or there is a token. */
  public static Access of(String host, @Nullable String token) {
    if (token != null && !token.matches("\\p{Graph}{" + LEAST_TOKEN_LENGTH + ",}")) {
      throw new BadInputException(
          "--token must be at least " + LEAST_TOKEN_LENGTH + " ASCII characters, with no spaces");
    } else if (token == null
        && !new InetSocketAddress(host, 0).isUnresolved()
        && !new InetSocketAddress(host, 0).getAddress().isLoopbackAddress()) {
      throw new BadInputException(
          "--host "
              + host
              + " can be reached from other machines, so it needs a token; set PEAKSTREAM_TOKEN or"
              + " --token");
    }
    return new Access(token);
  }

  public boolean needsToken() {
    return authorization != null;
  }

  /** Throws {@link Rejection} for a request that may not be served. */
  void check(Context request) {
    String host = requireNonNullElse(request.header("Host"), "");
    String origin = request.header("Origin");
    if (authorization == null && !LOOPBACK_HOST.matcher(host).matches()) {
      throw new Rejection(
          HttpStatus.FORBIDDEN,
          "the Host header must be localhost or a loopback address, unless the server has a token");
    } else if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
      throw new Rejection(HttpStatus.FORBIDDEN, "a page of another origin may not use this server");
    } else if (isOpen(request.path())) {
      return;
    }
    // A browser sends no Origin when a page embeds an address, but it does say this.
    if (Set.of("cross-site", "same-site")
        .contains(requireNonNullElse(request.header("Sec-Fetch-Site"), ""))) {
      throw new Rejection(HttpStatus.FORBIDDEN, "a page of another origin may not use this server");
    } else if (authorization != null
        && !MessageDigest.isEqual(
            authorization,
            requireNonNullElse(request.header("Authorization"), "").getBytes(UTF_8))) {
      request.header("WWW-Authenticate", "Bearer");
      throw new Rejection(
          HttpStatus.UNAUTHORIZED,
          "this needs the server's token, as 'Authorization: Bearer TOKEN'");
    }
  }

  /** The app's own files and the health probes tell nothing of a lab. */
  private static boolean isOpen(String path) {
    return path.matches("/|/app/[\\w.-]+|/health/\\w+");
  }
}
