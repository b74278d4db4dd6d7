package dev.peakstream.stream;

import static java.util.Objects.requireNonNull;

import dev.peakstream.assign.Assigner;
import dev.peakstream.bundle.Bundle;
import org.jspecify.annotations.Nullable;

/** Gives a sample set its bundles: pins them at its first task, and finds them again later. */
final class Assigners {
  private final Catalogue catalogue;
  private final BundleCache bundles;
  private final Policy policy;

  Assigners(Catalogue catalogue, BundleCache bundles, Policy policy) {
    this.catalogue = catalogue;
    this.bundles = bundles;
    this.policy = policy;
  }

  /** Whether the set has its bundles, and they have reached this instance. Pins them if need be. */
  boolean areReady(SampleSetState set) {
    if (set.pins.isEmpty()) {
      Pin live =
          policy.pins().containsKey(set.key)
              ? policy.pins().get(set.key)
              : pin(catalogue.active(set.key.libraryId()));
      Pin shadow = pin(catalogue.shadow(set.key.libraryId()));
      if (live == null) {
        return false;
      }
      set.pins.put(Lane.LIVE, live);
      if (shadow != null) {
        set.pins.put(Lane.SHADOW, shadow);
      }
    }
    return set.pins.values().stream()
        .allMatch(pin -> bundles.get(pin.bundleId(), catalogue) != null);
  }

  Assigner of(Pin pin) {
    return requireNonNull(bundles.get(pin.bundleId(), catalogue)).assigner(pin.settings());
  }

  private @Nullable Pin pin(@Nullable String bundleId) {
    Bundle bundle = bundleId == null ? null : bundles.get(bundleId, catalogue);
    return bundleId == null || bundle == null
        ? null
        : new Pin(bundleId, policy.settings().apply(bundle.settings()));
  }
}
