# Deleting one of these resources deletes its topic, and the journal is the only copy of every study.
# Never change the partitions of a topic that is in use. Each model's request topic is made with its first study.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.studies.commands
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.studies.journal
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "-1"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.iterations.started
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.surrogates.fitted
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.candidates.found
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.candidates.scored
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.steps.attempts
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "86400000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.evaluations.requests
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.evaluations.results
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.control
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.workers
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "3600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.progress
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: sysrel.dead-letters
  labels: {strimzi.io/cluster: sysrel}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
