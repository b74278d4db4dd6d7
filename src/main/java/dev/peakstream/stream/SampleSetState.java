package dev.peakstream.stream;

import dev.peakstream.assign.Settings;
import dev.peakstream.avro.StoredSampleSet;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.wire.SettingsRecords;
import org.jspecify.annotations.Nullable;

/** Where one sample set stands: its stored record, open to change. */
final class SampleSetState {
  /** The bundle and settings that were in force at a set's first task. */
  record Pin(String bundleId, Settings settings) {}

  final SampleSetKey key;
  @Nullable Pin pin;
  int tasks;
  int waiting;
  long candidates;
  int revision;
  boolean changed;
  long touchedAt;

  /** The count of tasks at which it closes, 0 meaning any, or null while none has been stated. */
  private @Nullable Integer closeAt;

  SampleSetState(SampleSetKey key) {
    this.key = key;
  }

  static SampleSetState of(StoredSampleSet stored) {
    SampleSetState set =
        new SampleSetState(new SampleSetKey(stored.getSampleSetId(), stored.getLibraryId()));
    set.pin =
        stored.getBundleId() == null
            ? null
            : new Pin(stored.getBundleId(), SettingsRecords.read(stored.getSettings()));
    set.tasks = stored.getTasks();
    set.waiting = stored.getWaiting();
    set.candidates = stored.getCandidates();
    set.closeAt = stored.getCloseAt();
    set.revision = stored.getRevision();
    set.changed = stored.getChanged();
    set.touchedAt = stored.getTouchedAt();
    return set;
  }

  StoredSampleSet stored() {
    return new StoredSampleSet(
        key.sampleSetId(),
        key.libraryId(),
        pin == null ? null : pin.bundleId,
        pin == null ? null : SettingsRecords.write(pin.settings),
        tasks,
        waiting,
        candidates,
        closeAt,
        revision,
        changed,
        touchedAt);
  }

  /** The greatest stated count holds, whatever the order, unless a close has asked for any. */
  void expect(int taskCount) {
    closeAt =
        closeAt == null
            ? taskCount
            : closeAt == 0 || taskCount == 0 ? 0 : Math.max(closeAt, taskCount);
  }

  boolean isComplete() {
    return closeAt != null && tasks >= closeAt;
  }

  /** Whether it holds tasks that no revision covers. */
  boolean isOpen() {
    return changed || waiting > 0;
  }
}
