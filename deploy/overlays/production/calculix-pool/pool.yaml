apiVersion: apps/v1
kind: Deployment
metadata:
  name: calculix-worker
  labels: {sysrel.io/pool: bracket}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: calculix-worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: calculix-worker}
      annotations: {cluster-autoscaler.kubernetes.io/safe-to-evict: "false"}
    spec:
      # On SIGTERM a worker finishes its job, so this must be longer than the longest run.
      terminationGracePeriodSeconds: 86400
      containers:
        - name: service
          image: sysrel/calculix-worker:0.1.0
          env:
            - {name: SYSREL_WORKER_SLOTS, value: "1"}
            # The JVM only waits here; the memory is for the simulator.
            - {name: JAVA_TOOL_OPTIONS, value: -Xmx192m}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: calculix-worker, key: sasl.jaas.config}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 2Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: calculix-worker
spec:
  scaleTargetRef: {name: calculix-worker}
  minReplicaCount: 0
  maxReplicaCount: 50
  # Long enough to keep the pool between one iteration's batch and the next.
  cooldownPeriod: 900
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: max(sysrel_evaluations_waiting{queue="bracket"} + sysrel_evaluations_running{queue="bracket"})
        # The slots of one pod.
        threshold: "1"
---
# It can take its own model's jobs and answer, but read no study.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: calculix-worker
  labels: {strimzi.io/cluster: sysrel}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: sysrel., patternType: prefix}
        operations: [Describe]
      - resource: {type: topic, name: sysrel.evaluations.requests.bracket}
        operations: [Read, Create]
      - resource: {type: group, name: sysrel.evaluations.requests.bracket}
        operations: [Read, AlterConfigs]
      - resource: {type: topic, name: sysrel.control}
        operations: [Read]
      - resource: {type: topic, name: sysrel.evaluations.results}
        operations: [Write]
      - resource: {type: topic, name: sysrel.workers}
        operations: [Write]
      - resource: {type: topic, name: sysrel.dead-letters}
        operations: [Write]
