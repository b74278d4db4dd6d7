package dev.peakstream.stream;

import static dev.peakstream.stream.Bench.FIRST;
import static dev.peakstream.stream.Bench.IDLE;
import static dev.peakstream.stream.Bench.KEY;
import static dev.peakstream.stream.Bench.OTHER_SET;
import static dev.peakstream.stream.Bench.RETENTION;
import static dev.peakstream.stream.Bench.SECOND;
import static dev.peakstream.stream.Bench.SET;
import static dev.peakstream.stream.Bench.expected;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.peakstream.assign.Learned;
import dev.peakstream.assign.Revision;
import dev.peakstream.avro.BundleActivated;
import dev.peakstream.avro.BundleChunk;
import dev.peakstream.avro.ControlEvent;
import dev.peakstream.avro.DeadLetter;
import dev.peakstream.avro.Peak;
import dev.peakstream.avro.ProvisionalEvent;
import dev.peakstream.avro.TaskCompleted;
import dev.peakstream.avro.TaskEvent;
import dev.peakstream.bundle.Bundle;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Limits;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.stream.client.Rollouts;
import dev.peakstream.wire.AvroBytes;
import dev.peakstream.wire.ConfluentFraming;
import dev.peakstream.wire.EventSerde;
import dev.peakstream.wire.SchemaRegistry;
import dev.peakstream.wire.TaskEvents;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentTopologyTest {
  private static final Duration MOMENT = Duration.ofSeconds(1);

  private Bench bench;

  @BeforeEach
  void start(@TempDir Path state) {
    bench = new Bench(state);
  }

  @AfterEach
  void stop() {
    bench.close();
  }

  @Test
  void aSetClosesWhenItHasItsTaskCount() {
    bench.rollOut(FIRST);
    bench.send(SET.subList(0, 3), 4);
    assertThat(bench.read(Topic.PROVISIONAL, ProvisionalEvent.class))
        .hasSize(3)
        .allMatch(event -> !event.getPeaks().isEmpty() && event.getBundleId().equals(FIRST.id()));
    assertThat(bench.revisions()).isEmpty();
    assertThat(bench.meters.get("peakstream.sample.sets.open").gauge().value()).isEqualTo(1);
    bench.send(SET.subList(3, 4), 4);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
    assertThat(bench.meters.get("peakstream.sample.sets.open").gauge().value()).isZero();
  }

  @Test
  void aSetClosesOnACloseEvent() {
    bench.rollOut(FIRST);
    bench.send(SET.subList(0, 3), 4);
    bench.closeSet(null);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET.subList(0, 3)));
  }

  @Test
  void aCloseEventThatOvertakesTasksWaitsForItsCount() {
    bench.rollOut(FIRST);
    bench.closeSet(4);
    bench.send(SET.subList(0, 3), null);
    bench.pass(MOMENT);
    assertThat(bench.revisions()).isEmpty();
    bench.send(SET.subList(3, 4), null);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
  }

  @Test
  void aSetClosesWhenItIsIdle() {
    bench.rollOut(FIRST);
    bench.send(SET, null);
    bench.pass(IDLE.minus(MOMENT));
    assertThat(bench.revisions()).isEmpty();
    bench.pass(IDLE);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
  }

  @Test
  void aBacklogIsNotIdleness() {
    bench.rollOut(FIRST);
    Instant longAgo = bench.now.minus(Duration.ofDays(1));
    bench.send(new TaskEvents.Completed(SET.get(0), 0, null), longAgo);
    for (int second = 0; second < 2 * IDLE.toSeconds(); second++) {
      bench.send(new TaskEvents.Completed(OTHER_SET.get(0), 0, null), longAgo);
      bench.pass(MOMENT);
    }
    assertThat(bench.revisions()).isEmpty();
    bench.pass(Duration.ofSeconds(10));
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET.subList(0, 1)));
  }

  @Test
  void tasksBeforeAnyBundleWaitForOne() {
    bench.send(SET, null);
    bench.closeSet(4);
    bench.pass(RETENTION.plus(IDLE));
    assertThat(bench.read(Topic.PROVISIONAL, ProvisionalEvent.class)).isEmpty();
    bench.rollOut(FIRST);
    bench.pass(MOMENT.multipliedBy(4));
    assertThat(bench.read(Topic.PROVISIONAL, ProvisionalEvent.class)).hasSize(4);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
  }

  @Test
  void aSwapOfBundleAffectsNewSetsOnly() {
    bench.rollOut(FIRST);
    bench.send(SET.subList(0, 2), 4);
    bench.rollOut(SECOND);
    bench.send(OTHER_SET, 4);
    bench.send(SET.subList(2, 4), 4);
    assertThat(bench.revisions())
        .containsExactly(expected(SECOND, 1, OTHER_SET), expected(FIRST, 1, SET));
  }

  @Test
  void aSetOnTwoLibrariesIsDecidedOnceForEachAndNeitherWaits() {
    Bundle bundle = SECOND.bundle();
    BundleFile negative =
        BundleFile.of(
            new Bundle(
                new Library("neg", bundle.library().compounds()),
                bundle.model(),
                bundle.presence(),
                bundle.settings(),
                Map.of(),
                List.of(),
                Learned.NOTHING,
                null));
    List<Task> tasks =
        SET.stream()
            .map(
                t ->
                    new Task(
                        new SampleSetKey(KEY.sampleSetId(), "neg"),
                        t.taskId(),
                        t.conditions(),
                        "",
                        "",
                        t.peaks()))
            .toList();
    bench.rollOut(FIRST);
    bench.send(tasks.subList(0, 2), 4);
    bench.send(SET, 4);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
    bench.rollOut(negative);
    bench.send(tasks.subList(2, 4), 4);
    bench.pass(MOMENT);
    assertThat(bench.revisions()).containsExactly(expected(negative, 1, tasks));
  }

  @Test
  void aRepeatChangesNothingAndALateTaskRevises() {
    bench.rollOut(FIRST);
    bench.send(SET.subList(0, 2), 2);
    bench.pass(MOMENT);
    bench.send(SET.subList(0, 2), 2);
    bench.closeSet(2);
    bench.pass(MOMENT);
    assertThat(bench.revisions()).hasSize(1);
    assertThat(bench.read(Topic.PROVISIONAL, ProvisionalEvent.class)).hasSize(2);
    bench.send(SET.subList(2, 4), null);
    bench.pass(MOMENT);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 2, SET));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void versionThenTimestampThenHashDecideInAnyOrder(int seed) {
    List<Task> variants =
        IntStream.range(0, 4).mapToObj(i -> SET.get(0).withPeaks(SET.get(i).peaks())).toList();
    List<Runnable> events =
        new ArrayList<>(
            List.of(
                () ->
                    bench.send(
                        new TaskEvents.Completed(variants.get(0), 0, 1), bench.now.plusSeconds(9)),
                () -> bench.send(new TaskEvents.Completed(variants.get(1), 1, 1), bench.now),
                () ->
                    bench.send(
                        new TaskEvents.Completed(variants.get(2), 1, 1), bench.now.plusSeconds(1)),
                () ->
                    bench.send(
                        new TaskEvents.Completed(variants.get(3), 1, 1),
                        bench.now.plusSeconds(1))));
    Collections.shuffle(events, new Random(seed * 7919L));
    bench.rollOut(FIRST);
    events.forEach(Runnable::run);
    bench.pass(MOMENT);
    List<Revision> revisions = bench.revisions();
    Task winner =
        Collections.max(variants.subList(2, 4), Comparator.comparing(TaskEvents::contentHash));
    assertThat(revisions).last().isEqualTo(expected(FIRST, revisions.size(), List.of(winner)));
  }

  @Test
  void anExpiredSetLeavesOneMarkerAndRefusesLateTasks() {
    bench.rollOut(FIRST);
    bench.send(SET.subList(0, 3), 3);
    bench.pass(RETENTION.plus(IDLE));
    bench.send(SET.subList(3, 4), null);
    bench.pass(MOMENT);
    assertThat(bench.revisions()).hasSize(1);
    assertThat(bench.read(Topic.DEAD_LETTERS, DeadLetter.class))
        .extracting(DeadLetter::getKind)
        .containsExactly("EXPIRED");
    assertThat(Stream.of(SampleSets.EXPIRED, SampleSets.LIVE, Lane.LIVE.store).map(bench::entries))
        .containsExactly(1, 0, 0);
  }

  @Test
  void badEventsBecomeDeadLettersAndTheStreamGoesOn() {
    bench.rollOut(FIRST);
    byte[] json = "{\"task\": 1}".getBytes(UTF_8);
    bench.pipe(Topic.TASKS, json, bench.now);
    bench.pipe(Topic.TASKS, null, bench.now);
    bench.pipe(Topic.TASKS, new byte[] {0, 0, 0, 0, 99, 0}, bench.now);
    Peak peak = new Peak("p", 1.0, "1", null, null);
    for (List<Peak> peaks :
        List.of(List.of(peak, peak), List.of(new Peak("p", Double.NaN, "1", null, null)))) {
      TaskCompleted task =
          TaskCompleted.newBuilder()
              .setSampleSetId("s")
              .setTaskId("t")
              .setCovariates(Map.of())
              .setPeaks(peaks)
              .build();
      bench.pipe(Topic.TASKS, bench.serde.serialize("tasks", new TaskEvent(task)), bench.now);
    }
    bench.closeSet(Limits.TASKS_PER_SAMPLE_SET + 1);
    bench.send(new TaskEvents.Closed(new SampleSetKey(" ", "default"), null), bench.now);
    List<Peak> tooMany =
        IntStream.rangeClosed(0, Limits.PEAKS_PER_TASK)
            .mapToObj(i -> new Peak("p" + i, 1.0, "1", null, null))
            .toList();
    bench.pipe(
        Topic.TASKS,
        bench.serde.serialize(
            "tasks",
            new TaskEvent(
                TaskCompleted.newBuilder()
                    .setSampleSetId("s")
                    .setTaskId("t")
                    .setCovariates(Map.of())
                    .setPeaks(tooMany)
                    .build())),
        bench.now);
    bench.send(SET, 4);

    List<DeadLetter> letters = bench.read(Topic.DEAD_LETTERS, DeadLetter.class);
    assertThat(letters)
        .extracting(DeadLetter::getKind)
        .containsExactly(
            "UNREADABLE",
            "UNREADABLE",
            "UNREADABLE",
            "INVALID",
            "INVALID",
            "OVER_LIMIT",
            "INVALID",
            "OVER_LIMIT");
    assertThat(AvroBytes.array(letters.get(0).getValue())).isEqualTo(json);
    assertThat(letters.get(3).getCause()).isEqualTo("peak 'p' occurs twice in its task");
    assertThat(letters.get(3).getOffset()).isEqualTo(3);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
  }

  @Test
  void aBundleThatIsIncompleteOrAlteredCannotBeActivated() {
    bench.rollOut(FIRST);
    List<ControlEvent> upload = Rollouts.upload(SECOND, 1000);
    upload.stream().skip(1).forEach(bench::control);
    BundleChunk first = (BundleChunk) upload.get(0).getEvent();
    bench.control(
        new ControlEvent(
            new BundleChunk(first.getUploadId(), 0, ByteBuffer.wrap(FIRST.bytes(), 0, 999))));
    bench.control(upload.get(upload.size() - 1));
    bench.control(new ControlEvent(new BundleActivated(SECOND.id(), false)));
    bench.pipe(Topic.CONTROL, new byte[] {1}, bench.now);
    bench.send(SET, 4);
    assertThat(bench.revisions()).containsExactly(expected(FIRST, 1, SET));
    assertThat(
            bench
                .meters
                .get("peakstream.control.records")
                .tag("outcome", "rejected")
                .counter()
                .count())
        .isEqualTo(4);
  }

  @Test
  void aRegistryOutageIsWaitedOut() {
    AtomicInteger failures = new AtomicInteger(2);
    SchemaRegistry flaky =
        new SchemaRegistry() {
          @Override
          public int register(String subject, String schema) {
            return 1;
          }

          @Override
          public String schema(int id) {
            if (failures.getAndDecrement() > 0) {
              throw new UnavailableException("it is down", null);
            }
            return TaskEvent.getClassSchema().toString();
          }
        };
    MeterRegistry meters = new SimpleMeterRegistry();
    EventSerde serde = new PatientSerde(new ConfluentFraming(flaky), new Meters(meters));
    TaskEvent event = TaskEvents.write(new TaskEvents.Closed(KEY, 1));
    assertThat(serde.deserialize("tasks", serde.serialize("tasks", event), TaskEvent.class))
        .isEqualTo(event);
    assertThat(meters.get("peakstream.registry.retries").counter().count()).isEqualTo(2);
  }
}
