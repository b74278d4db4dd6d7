package dev.peakstream.wire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.peakstream.avro.TaskEvent;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.Peaks;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class ConfluentFramingTest {
  private final MemoryRegistry registry = new MemoryRegistry();
  private final EventSerde serde = new ConfluentFraming(registry);

  @Test
  void theRegisteredSchemaIsThePublishedFile() throws IOException {
    serde.announce("tasks", TaskEvent.class);
    assertThat(new Schema.Parser().parse(registry.schema(1)))
        .isEqualTo(new Schema.Parser().parse(Path.of("schemas/TaskEvent.avsc").toFile()));
  }

  @Test
  void aProducerMayLeaveOutFieldsWithDefaults() {
    int id =
        registry.register(
            "tasks-value",
            """
            {"type": "record", "name": "TaskEvent", "namespace": "dev.peakstream.avro", "fields": [{"name": "event", "type": [
              {"type": "record", "name": "SampleSetClosed", "fields": [{"name": "sample_set_id", "type": "string"}]}]}]}
            """);
    byte[] value = {0, 0, 0, 0, (byte) id, 0, 2, 's'};
    assertThat(TaskEvents.read(serde.deserialize("tasks", value, TaskEvent.class)))
        .isEqualTo(new TaskEvents.Closed(new SampleSetKey("s", "default"), null));
  }

  @Property(tries = 2000, seed = "1")
  void damagedBytesAreReadOrRefusedAndNothingElse(@ForAll long seed) {
    Peaks.Builder peaks = new Peaks.Builder();
    peaks.add("p", 1, "a", 2, 3);
    Task task =
        new Task(
            new SampleSetKey("s", "l"),
            "t",
            new Conditions("a", "b", Map.of("IS", 1.0)),
            "",
            "",
            peaks.build());
    byte[] bytes = serde.serialize("tasks", TaskEvents.write(new TaskEvents.Completed(task, 0, 1)));
    Random random = new Random(seed);
    // A length of about two thousand million, in the place of any field.
    byte[] damage =
        random.nextBoolean()
            ? new byte[] {-2, -1, -1, -1, 14}
            : new byte[] {(byte) random.nextInt()};
    System.arraycopy(damage, 0, bytes, random.nextInt(bytes.length - damage.length), damage.length);
    try {
      assertThat(
              TaskEvents.read(serde.deserialize("tasks", bytes, TaskEvent.class))
                  .key()
                  .sampleSetId())
          .isNotBlank();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }
}
