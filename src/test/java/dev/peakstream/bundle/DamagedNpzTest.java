package dev.peakstream.bundle;

import dev.peakstream.Damage;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedNpzTest {
  @TempDir Path dir;

  @Test
  void damagedArraysAndPicklesAreReadOrRefused() throws IOException {
    Damage.assertReadOrRefused(
        Path.of("src/test/resources/npz/rotated.npz"),
        dir,
        800,
        Damage::insideZip,
        file -> NpzImport.read(file, null, null, "default"));
  }
}
