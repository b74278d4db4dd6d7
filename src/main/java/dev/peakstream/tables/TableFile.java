package dev.peakstream.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * A table on disk, and what it cannot say of itself.
 *
 * @param charset used unless the file starts with a byte-order mark
 */
public record TableFile(Path path, RtUnit rtUnit, Charset charset) {
  public static TableFile of(Path path) {
    return new TableFile(path, RtUnit.MIN, UTF_8);
  }
}
