package dev.peakstream.cli;

import dev.peakstream.assign.Revision;
import dev.peakstream.assign.Settings;
import dev.peakstream.bundle.BundleFile;
import dev.peakstream.embedded.DataDirectory;
import dev.peakstream.embedded.EmbeddedBroker;
import dev.peakstream.embedded.EmbeddedRegistry;
import dev.peakstream.lab.SampleSetKey;
import dev.peakstream.lab.Task;
import dev.peakstream.stream.Cluster;
import dev.peakstream.stream.Names;
import dev.peakstream.stream.Policy;
import dev.peakstream.stream.StreamService;
import dev.peakstream.stream.client.Results;
import dev.peakstream.stream.client.Rollouts;
import dev.peakstream.stream.client.Submissions;
import dev.peakstream.stream.client.Waiting;
import dev.peakstream.web.HttpServer;
import dev.peakstream.wire.RegistryClient;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Takes sample sets through the whole application, on an embedded Kafka that is then deleted. */
final class ThrowawayRun {
  private ThrowawayRun() {}

  static List<Revision> decide(
      Collection<BundleFile> bundles,
      Map<SampleSetKey, List<Task>> sets,
      UnaryOperator<Settings> overrides,
      Console console) {
    try (Resources resources = new Resources()) {
      console.note("Starting Kafka and a schema registry in this process.");
      DataDirectory data = resources.open(DataDirectory::throwaway, DataDirectory::close);
      EmbeddedBroker broker =
          resources.open(() -> new EmbeddedBroker(data.resolve("kafka"), 0), EmbeddedBroker::close);
      HttpServer registry =
          resources.open(
              () -> EmbeddedRegistry.start(data.resolve("schemas.json"), 0), HttpServer::close);
      Cluster cluster =
          new Cluster(
              broker.bootstrapServers(),
              new RegistryClient(registry.url(), null, null),
              Names.DEFAULT,
              Map.of());
      cluster.createTopics(1);

      Rollouts rollouts = new Rollouts(cluster);
      for (BundleFile bundle : bundles) {
        console.note("Rolling out bundle " + bundle.id() + " through the control topic.");
        rollouts.publish(bundle);
        rollouts.activate(bundle.id());
      }
      Policy policy = new Policy(overrides, Policy.DEFAULT_IDLE, Policy.DEFAULT_RETENTION);
      StreamService service =
          resources.open(
              () ->
                  new StreamService(
                      cluster, policy, data.resolve("state"), new SimpleMeterRegistry()),
              StreamService::close);
      service.start(1);

      console.note(
          "Streaming "
              + Console.count(sets.values().stream().mapToLong(List::size).sum(), "task")
              + " of "
              + Console.count(sets.size(), "sample set")
              + ".");
      new Submissions(cluster).submit(sets, true);
      try (Results results = new Results(cluster, sets.keySet())) {
        Waiting.until(
            () -> {
              service.checkLive();
              return results.areDecided();
            },
            Waiting.FOR_EVER);
        return results.revisions();
      }
    }
  }
}
