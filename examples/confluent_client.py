"""Sends one task with Confluent's Python client, and prints its sample set's decisions.

On Debian:  apt install python3-confluent-kafka python3-avro python3-requests
            python3 examples/confluent_client.py 127.0.0.1:9092 http://127.0.0.1:8081 MZ RT
"""
import sys
import uuid
from pathlib import Path

from confluent_kafka import Consumer, Producer, avro
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

servers, registry, mz, rt = sys.argv[1:]
serde = MessageSerializer(avro.CachedSchemaRegistryClient({"url": registry}))
schema = avro.load(str(Path(__file__).parent.parent / "schemas" / "TaskEvent.avsc"))
sample_set = f"example-{uuid.uuid4()}"

task = {
    "sample_set_id": sample_set,
    "task_id": "run-1",
    "covariates": {},
    "peaks": [{"peak_id": "p1", "apex_rt": float(rt), "mz": float(mz)}],
    "library_id": "default",
    "task_count": 1,  # The set closes with this task.
    "version": 0,
}
producer = Producer({"bootstrap.servers": servers})
value = serde.encode_record_with_schema("peakstream.tasks", schema, {"event": task})
producer.produce("peakstream.tasks", value, sample_set.encode())
producer.flush()

consumer = Consumer({
    "bootstrap.servers": servers,
    "group.id": sample_set,
    "auto.offset.reset": "earliest",
    "isolation.level": "read_committed",
})
consumer.subscribe(["peakstream.decisions", "peakstream.summaries"])
decisions, expected = [], None
while len(decisions) != expected:
    record = consumer.poll(60) or sys.exit("No decisions came. Is a bundle active?")
    if record.key() == sample_set.encode():
        event = serde.decode_message(record.value())
        if record.topic() == "peakstream.summaries":
            expected = event["compounds"]
        else:
            decisions.append(event)
consumer.close()
for decision in decisions:
    print(decision["comp_id"], decision["decision"], decision["reason"] or "")
