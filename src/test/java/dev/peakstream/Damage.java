package dev.peakstream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.peakstream.lab.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Seeded damage to files, and the property that every reader must keep under it. */
public final class Damage {
  private static final List<String> INSERTS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\0",
          "-",
          ".",
          "e999",
          "99999999999",
          "NaN",
          "#N/A",
          "<",
          ">",
          "</",
          "&x;",
          "[",
          "]",
          "(",
          "é",
          " ",
          "0");

  private Damage() {}

  /** Up to three changed bytes, cuts, gaps, repeats or insertions. */
  public static byte[] anywhere(byte[] whole, Random random) {
    byte[] bytes = whole;
    for (int harms = 1 + random.nextInt(3); harms > 0 && bytes.length > 0; harms--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(20));
      bytes =
          switch (random.nextInt(8)) {
            case 0 -> Arrays.copyOf(bytes, at);
            case 1 -> replaced(bytes, at, end, new byte[0]);
            case 2 -> replaced(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
            case 3, 4 ->
                replaced(
                    bytes, at, at, INSERTS.get(random.nextInt(INSERTS.size())).getBytes(UTF_8));
            default -> inPlace(bytes, random);
          };
    }
    return bytes;
  }

  /** One changed byte, which leaves a binary file's offsets as they are. */
  public static byte[] inPlace(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    bytes[random.nextInt(bytes.length)] =
        (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(10));
    return bytes;
  }

  /** Damage to one entry of a zip file, behind a checksum that is right. */
  public static byte[] insideZip(byte[] zip, Random random) {
    Map<String, byte[]> entries = entries(zip);
    entries.compute(
        List.copyOf(entries.keySet()).get(random.nextInt(entries.size())),
        (name, bytes) -> anywhere(bytes, random));
    return zip(entries);
  }

  public static Map<String, byte[]> entries(byte[] zip) {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  public static byte[] zip(Map<String, byte[]> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] replaced(byte[] bytes, int from, int to, byte[] with) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    out.writeBytes(with);
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }

  /**
   * Each damaged copy is read or is refused by name, and both happen. -Ddamage=N tries N times
   * more.
   */
  public static void assertReadOrRefused(
      Path source,
      Path dir,
      int copies,
      BiFunction<byte[], Random, byte[]> damage,
      Consumer<Path> reader)
      throws IOException {
    byte[] whole = Files.readAllBytes(source);
    Path copy = dir.resolve(source.getFileName().toString());
    int tries = copies * Integer.getInteger("damage", 1);
    int refused = 0;
    for (int seed = 0; seed < tries; seed++) {
      Files.write(copy, damage.apply(whole, new Random(seed * 7919L)));
      try {
        reader.accept(copy);
      } catch (BadInputException e) {
        assertThat(e).as("seed %d", seed).hasMessageContaining(copy.toString());
        assertThat(e.getMessage()).as("seed %d", seed).doesNotContain("java.", "Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + " of " + source + ": " + e, e);
      }
    }
    assertThat(refused).isBetween(1, tries - 1);
  }
}
