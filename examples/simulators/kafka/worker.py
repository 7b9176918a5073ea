"""A complete worker for the remote model `bracket`: python3 worker.py [HOST:PORT]. Needs confluent-kafka."""
import json
import math
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from confluent_kafka import OFFSET_BEGINNING, Consumer, Producer, TopicPartition

VERSION = "1"
REQUESTS, RESULTS, CONTROL = "sysrel.evaluations.requests.bracket", "sysrel.evaluations.results", "sysrel.control"
KAFKA: dict[str, Any] = {"bootstrap.servers": sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"}
# The group is named after the topic, which appears with the model's first study.
READER: dict[str, Any] = {**KAFKA, "group.id": REQUESTS, "auto.offset.reset": "earliest", "enable.auto.commit": False,
                          "fetch.wait.max.ms": 50, "topic.metadata.refresh.interval.ms": 2000}


def simulate(load: float, area: float, modulus: float) -> dict[str, float]:
    """Your simulator goes here. It may take hours, and any exception is a failed run."""
    tie, strut = load * 2.5 / 1.5, load * 2.0 / 1.5
    return {"sag": (tie**2 * 2.5 + strut**2 * 2.0) / (load * area * modulus), "stress": tie / area}


class History:
    """What needs no run. Kafka forgets an idle group's offsets after 7 days, and then delivers old requests again."""

    def __init__(self) -> None:
        self.answered: set[tuple[str, str]] = set()
        self.cancelled: set[str] = set()
        self.reader = Consumer({**READER, "enable.partition.eof": True})
        while not {RESULTS, CONTROL} <= (topics := self.reader.list_topics().topics).keys():
            time.sleep(1)  # The pipeline makes them when it first starts.
        self.behind = {(name, number) for name in (RESULTS, CONTROL) for number in topics[name].partitions}
        self.reader.assign([TopicPartition(name, number, OFFSET_BEGINNING) for name, number in self.behind])
        self.catch_up()

    def catch_up(self) -> None:
        while (record := self.reader.poll(1 if self.behind else 0)) is not None or self.behind:
            if record is not None and not record.error():
                self.note(record.value())
            elif record is not None and record.error().name() == "_PARTITION_EOF":
                self.behind.discard((record.topic(), record.partition()))

    def note(self, value: bytes) -> None:
        try:
            message = json.loads(value)
            if message["type"] == "study-cancelled":
                self.cancelled.add(message["studyId"])
            elif message["type"] in ("evaluation-completed", "evaluation-failed"):
                if (message.get("modelVersion") or "1") == VERSION:  # A study uses no answer of another version.
                    self.answered.add((message["studyId"], message["evaluationId"]))
        except (ValueError, KeyError, TypeError):
            pass  # The orchestrator files it as a dead letter.

    def settles(self, request: dict[str, Any]) -> bool:
        self.catch_up()
        return request["studyId"] in self.cancelled or (request["studyId"], request["evaluationId"]) in self.answered


def reply(request: dict[str, Any], kind: str, **fields: Any) -> None:
    message = {"type": "evaluation-" + kind, "formatVersion": 1, "studyId": request["studyId"],
               "evaluationId": request["evaluationId"], "attempt": request["attempt"], **fields}
    producer.produce(RESULTS, json.dumps(message), key=request["studyId"])
    producer.flush()


def serve(request: dict[str, Any]) -> None:
    if request["modelVersion"] != VERSION:
        return reply(request, "refused", error="this worker has version " + VERSION)
    if history.settles(request):
        return
    started = time.monotonic()
    job, beaten = pool.submit(simulate, **request["inputs"]), -math.inf
    while not job.done():
        if time.monotonic() - beaten > 5:
            reply(request, "running", workerId=f"python-{os.getpid()}")
            beaten = time.monotonic()
        consumer.poll(0)  # A consumer that stops polling is thrown out of its group, and its job runs again.
        history.catch_up()
        wait([job], timeout=0.5)
    if job.exception():
        return reply(request, "failed", modelVersion=VERSION, error=repr(job.exception()))
    return reply(request, "completed", modelVersion=VERSION, outputs=job.result(), seconds=time.monotonic() - started)


pool = ThreadPoolExecutor(1)
history = History()
producer = Producer({**KAFKA, "linger.ms": 0, "message.timeout.ms": 0})
consumer = Consumer({**READER, "partition.assignment.strategy": "cooperative-sticky"})
busy = False
consumer.subscribe([REQUESTS], on_assign=lambda c, new: (c.incremental_assign(new), busy and c.pause(new)))
while True:
    history.catch_up()
    record = consumer.poll(1)
    if record is None or record.error():
        continue
    busy = True
    consumer.pause(consumer.assignment())  # Keep polling during the job without being handed another.
    try:
        serve(json.loads(record.value()))
    except (ValueError, KeyError, TypeError) as fault:
        print("skipped an unreadable request:", repr(fault), file=sys.stderr)
    consumer.commit(record)  # Only now, so that a job whose worker dies is delivered again.
    consumer.resume(consumer.assignment())
    busy = False
