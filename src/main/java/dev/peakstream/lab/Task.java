package dev.peakstream.lab;

/** One LC-MS run of one sample. Unknown text is empty. */
public record Task(
    SampleSetKey key,
    String taskId,
    Conditions conditions,
    String sampleType,
    String acquiredAt,
    Peaks peaks) {

  public Task withPeaks(Peaks others) {
    return new Task(key, taskId, conditions, sampleType, acquiredAt, others);
  }

  public Task with(Conditions others) {
    return new Task(key, taskId, others, sampleType, acquiredAt, peaks);
  }

  public boolean isBlank() {
    return sampleType.equalsIgnoreCase("blank");
  }
}
