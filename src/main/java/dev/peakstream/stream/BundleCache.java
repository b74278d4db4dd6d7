package dev.peakstream.stream;

import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parsed bundles, shared by an instance's partitions and dropped when memory runs short. */
final class BundleCache {
  private final Map<String, SoftReference<Bundle>> parsed = new HashMap<>();

  synchronized @Nullable Bundle get(String bundleId, Catalogue catalogue) {
    SoftReference<Bundle> cached = parsed.get(bundleId);
    Bundle bundle = cached == null ? null : cached.get();
    if (bundle == null) {
      BundleFile file = catalogue.load(bundleId);
      if (file != null) {
        bundle = file.bundle();
        parsed.put(bundleId, new SoftReference<>(bundle));
      }
    }
    return bundle;
  }
}
