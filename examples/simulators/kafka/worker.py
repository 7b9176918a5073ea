"""A complete worker for the remote model `bracket`: python3 worker.py [HOST:PORT]. Needs confluent-kafka."""
import json
import math
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait

from confluent_kafka import Consumer, Producer

VERSION = "1"
REQUESTS, RESULTS = "sysrel.evaluations.requests.bracket", "sysrel.evaluations.results"
KAFKA = {"bootstrap.servers": sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"}


def simulate(load, area, modulus):
    """Your simulator goes here. It may take hours, and any exception is a failed run."""
    tie, strut = load * 2.5 / 1.5, load * 2.0 / 1.5
    return {"sag": (tie**2 * 2.5 + strut**2 * 2.0) / (load * area * modulus), "stress": tie / area}


def reply(request, kind, **fields):
    message = {"type": "evaluation-" + kind, "formatVersion": 1, "studyId": request["studyId"],
               "evaluationId": request["evaluationId"], "attempt": request["attempt"], **fields}
    producer.produce(RESULTS, json.dumps(message), key=request["studyId"])
    producer.flush()


def serve(request):
    if request["modelVersion"] != VERSION:
        return reply(request, "refused", error="this worker has version " + VERSION)
    job, beaten = pool.submit(simulate, **request["inputs"]), -math.inf
    while not job.done():
        if time.monotonic() - beaten > 5:
            reply(request, "running", workerId=f"python-{os.getpid()}")
            beaten = time.monotonic()
        consumer.poll(0)  # A consumer that stops polling is thrown out of its group, and its job runs again.
        wait([job], timeout=0.5)
    if job.exception():
        return reply(request, "failed", error=repr(job.exception()))
    return reply(request, "completed", modelVersion=VERSION, outputs=job.result())


pool = ThreadPoolExecutor(1)
producer = Producer({**KAFKA, "linger.ms": 0, "message.timeout.ms": 0})
# The group is named after the topic, which appears with the model's first study.
consumer = Consumer({**KAFKA, "group.id": REQUESTS, "auto.offset.reset": "earliest", "enable.auto.commit": False,
                     "partition.assignment.strategy": "cooperative-sticky", "fetch.wait.max.ms": 50,
                     "topic.metadata.refresh.interval.ms": 2000})
busy = False
consumer.subscribe([REQUESTS], on_assign=lambda c, new: (c.incremental_assign(new), busy and c.pause(new)))
while True:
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
