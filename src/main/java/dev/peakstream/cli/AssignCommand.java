package dev.peakstream.cli;

import dev.peakstream.assign.Assigner;
import dev.peakstream.assign.Revision;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "assign", description = "Assign peaks from files, with no broker.")
final class AssignCommand implements Runnable {
  @Mixin private Job job;
  @Mixin private Console console;

  @Override
  public void run() {
    Job.Input input = job.read();
    List<Revision> revisions = new ArrayList<>();
    input
        .sets()
        .forEach(
            (key, tasks) -> {
              console.progress("deciding " + key);
              Assigner assigner = input.assigner(key);
              revisions.add(
                  new Revision(
                      key, input.bundle(key).id(), 1, assigner.decide(assigner.matchAll(tasks))));
            });
    console.deliver(revisions, job.out);
  }
}
