package dev.peakstream.web;

import dev.peakstream.lab.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds and checks TCP ports. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  private Ports() {}

  /**
   * Returns the port if it is free, or any free port for 0. A refusal names the flag that sets it.
   */
  public static int claim(String host, int port, String flag) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException(flag + " must be from 0 to 65535, not " + port);
    }
    try (ServerSocket socket = new ServerSocket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(host, port));
      return socket.getLocalPort();
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      throw new BadInputException(
          "port "
              + port
              + " on "
              + host
              + (cause.contains("in use") ? " is in use" : " cannot be opened (" + cause + ")")
              + "; choose another with "
              + flag,
          e);
    }
  }
}
