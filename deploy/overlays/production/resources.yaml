# Written by deploy/render from the Helm chart. Change the chart or the overlay's values.yaml, and run that again.
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: sysrel}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: "monitoring"}
      ports:
        - {port: http}
  egress:
    - ports:
      - port: 9093
      to:
      - podSelector:
          matchLabels:
            strimzi.io/cluster: sysrel
    - to:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: kube-system}
      ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {sysrel.io/client: "true"}
      ports:
        - {port: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: evaluator-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator-worker}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orchestrator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sampler-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: sampler-service}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: surrogate-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: surrogate-service}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: sysrel-dashboard
  labels: {grafana_dashboard: "1"}
data:
  grafana-dashboard.json: |
    {
      "uid": "sysrel",
      "title": "sysrel",
      "schemaVersion": 39,
      "refresh": "30s",
      "time": {"from": "now-6h", "to": "now"},
      "panels": [
        {
          "id": 1, "type": "timeseries", "title": "Studies",
          "gridPos": {"x": 0, "y": 0, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{status}}", "expr": "max by (status) (sysrel_studies{namespace=\"sysrel\"})"}]
        },
        {
          "id": 2, "type": "timeseries", "title": "Evaluations waiting",
          "gridPos": {"x": 12, "y": 0, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{model}}", "expr": "max by (model) (sysrel_evaluations_waiting{namespace=\"sysrel\"})"}]
        },
        {
          "id": 3, "type": "timeseries", "title": "Evaluations running",
          "gridPos": {"x": 0, "y": 8, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{model}}", "expr": "max by (model) (sysrel_evaluations_running{namespace=\"sysrel\"})"}]
        },
        {
          "id": 4, "type": "timeseries", "title": "Worker slots",
          "gridPos": {"x": 12, "y": 8, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{queue}}", "expr": "max by (queue) (sysrel_worker_slots{namespace=\"sysrel\"})"}]
        },
        {
          "id": 5, "type": "timeseries", "title": "Busy slots",
          "gridPos": {"x": 0, "y": 16, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{pod}}", "expr": "sum by (pod) (sysrel_worker_busy{namespace=\"sysrel\"})"}]
        },
        {
          "id": 6, "type": "timeseries", "title": "Mean time of a step",
          "gridPos": {"x": 12, "y": 16, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "s", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{topic}}", "expr": "sum by (topic) (rate(sysrel_steps_seconds_sum{namespace=\"sysrel\"}[5m])) / sum by (topic) (rate(sysrel_steps_seconds_count{namespace=\"sysrel\"}[5m]))"}]
        },
        {
          "id": 7, "type": "timeseries", "title": "Heap in use",
          "gridPos": {"x": 0, "y": 24, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "bytes", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{pod}}", "expr": "sum by (pod) (jvm_memory_used_bytes{namespace=\"sysrel\", area=\"heap\"})"}]
        },
        {
          "id": 8, "type": "timeseries", "title": "Partitions owned",
          "gridPos": {"x": 12, "y": 24, "w": 12, "h": 8},
          "fieldConfig": {"defaults": {"unit": "short", "min": 0}, "overrides": []},
          "targets": [{"refId": "A", "legendFormat": "{{pod}}", "expr": "sum by (pod) (sysrel_partitions_owned{namespace=\"sysrel\"})"}]
        }
      ]
    }
---
apiVersion: v1
kind: Service
metadata:
  name: orchestrator
spec:
  selector: {app.kubernetes.io/name: orchestrator}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: evaluator-worker
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator-worker}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: evaluator-worker
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "656bc738de1a05d5"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 300
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: sysrel}
          matchLabelKeys: [app.kubernetes.io/name]
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/evaluator-worker:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: SYSREL_WORKER_SLOTS
              value: "2"
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  key: sasl.jaas.config
                  name: sysrel-services
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 768Mi
            requests:
              cpu: 200m
              memory: 384Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: kafka-ca
          secret: {secretName: "sysrel-cluster-ca-cert"}
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orchestrator
spec:
  replicas: 2
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: orchestrator
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "656bc738de1a05d5"
        checksum/users: 44136fa355b3678a
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: sysrel}
          matchLabelKeys: [app.kubernetes.io/name]
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/orchestrator:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: SYSREL_API_TOKEN
              valueFrom:
                secretKeyRef:
                  key: token
                  name: sysrel-api
            - name: SYSREL_API_TOKENS
              valueFrom:
                secretKeyRef:
                  key: tokens
                  name: sysrel-api
                  optional: true
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  key: sasl.jaas.config
                  name: sysrel-services
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 200m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: kafka-ca
          secret: {secretName: "sysrel-cluster-ca-cert"}
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sampler-service
spec:
  replicas: 3
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: sampler-service}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sampler-service
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "656bc738de1a05d5"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: sysrel}
          matchLabelKeys: [app.kubernetes.io/name]
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/sampler-service:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  key: sasl.jaas.config
                  name: sysrel-services
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 4Gi
            requests:
              cpu: "1"
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: kafka-ca
          secret: {secretName: "sysrel-cluster-ca-cert"}
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: surrogate-service
spec:
  replicas: 2
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: surrogate-service}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: surrogate-service
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "656bc738de1a05d5"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: sysrel}
          matchLabelKeys: [app.kubernetes.io/name]
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/surrogate-service:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  key: sasl.jaas.config
                  name: sysrel-services
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: kafka-ca
          secret: {secretName: "sysrel-cluster-ca-cert"}
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: sysrel
  annotations: {helm.sh/resource-policy: keep}
spec:
  kafka:
    # The version is left to the operator, which supports only a few. The workers need 4.2 or later.
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication: {type: scram-sha-512}
        networkPolicyPeers:
          - podSelector:
              matchLabels: {app.kubernetes.io/part-of: sysrel}
    authorization: {type: simple}
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      share.coordinator.state.topic.replication.factor: 3
      share.coordinator.state.topic.min.isr: 2
      # Each worker is a member, and the default allows 200.
      group.share.max.size: 1000
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  replicas: 3
  roles: [controller, broker]
  storage:
    type: jbod
    volumes:
      - id: 0
        type: persistent-claim
        size: "100Gi"
        kraftMetadata: shared
        deleteClaim: false
  resources:
    limits:
      memory: 3Gi
    requests:
      cpu: 500m
      memory: 3Gi
  template:
    pod:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: DoNotSchedule
          labelSelector:
            matchLabels: {strimzi.io/pool-name: nodes}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.candidates.found"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.candidates.scored"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.control"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.dead-letters"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.evaluations.requests"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.evaluations.results"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.iterations.started"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.progress"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "2592000000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.steps.attempts"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "86400000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.studies.commands"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "604800000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.studies.journal"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "-1"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.surrogates.fitted"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "21600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: "sysrel.workers"
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: 1
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: "3600000"}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: sysrel-services
  labels: {strimzi.io/cluster: sysrel}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: "sysrel.", patternType: prefix}
        operations: [Read, Write, Create, Describe]
      - resource: {type: group, name: "sysrel.", patternType: prefix}
        operations: [Read, Describe, AlterConfigs]
---
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: sysrel
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: sysrel}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics, interval: 15s}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: sysrel
spec:
  groups:
    - name: sysrel
      rules:
        - alert: SysrelNoOrchestrator
          expr: (sum(sysrel_partitions_owned{namespace="sysrel"}) or vector(0)) == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No orchestrator owns any study, so none moves.
        - alert: SysrelNoWorker
          expr: max by (model) (sysrel_evaluations_waiting{namespace="sysrel"}) > 0 and max by (model) (sysrel_evaluations_running{namespace="sysrel"}) == 0
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: "Evaluations of {{ $labels.model }} wait, and none is running."
        - alert: SysrelStudyFailed
          expr: max(sysrel_studies{namespace="sysrel",status="failed"}) > max(sysrel_studies{namespace="sysrel",status="failed"} offset 15m)
          labels: {severity: info}
          annotations:
            summary: A study has failed; its warnings say why.
        - alert: SysrelHeapNearlyFull
          expr: jvm_gc_live_data_size_bytes{namespace="sysrel"} / jvm_gc_max_data_size_bytes > 0.9
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.pod }} needs more memory."
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: evaluator-worker
spec:
  scaleTargetRef: {name: evaluator-worker}
  minReplicaCount: 1
  maxReplicaCount: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: "http://prometheus-operated.monitoring.svc:9090"
        query: "sum(max by (model) (sysrel_evaluations_waiting{namespace=\"sysrel\",queue=~\"built-in\"} + sysrel_evaluations_running{namespace=\"sysrel\",queue=~\"built-in\"})) or 0 * max(sysrel_evaluations_waiting{namespace=\"sysrel\",queue=\"built-in\"})"
        ignoreNullValues: "false"
        threshold: "50"
