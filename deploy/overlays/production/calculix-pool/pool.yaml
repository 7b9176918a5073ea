# Written by deploy/render from the Helm chart. Change the chart or the overlay's values.yaml, and run that again.
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: calculix-worker
  labels: {sysrel.io/pool: "calculix"}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: calculix-worker}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: calculix-worker
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "656bc738de1a05d5"
        cluster-autoscaler.kubernetes.io/safe-to-evict: "false"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 86400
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
          image: "sysrel/calculix-worker:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: SYSREL_WORKER_SLOTS
              value: "1"
            - name: JAVA_TOOL_OPTIONS
              value: -Xmx192m
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  key: sasl.jaas.config
                  name: calculix-worker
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
          emptyDir: {sizeLimit: "10Gi"}
---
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
      - resource: {type: topic, name: "sysrel.", patternType: prefix}
        operations: [Describe]
      - resource: {type: topic, name: "sysrel.evaluations.requests.bracket"}
        operations: [Read, Create]
      - resource: {type: group, name: "sysrel.evaluations.requests.bracket"}
        operations: [Read, AlterConfigs]
      - resource: {type: topic, name: "sysrel.control"}
        operations: [Read]
      - resource: {type: topic, name: "sysrel.evaluations.results"}
        operations: [Write]
      - resource: {type: topic, name: "sysrel.workers"}
        operations: [Write]
      - resource: {type: topic, name: "sysrel.dead-letters"}
        operations: [Write]
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: calculix-worker
spec:
  scaleTargetRef: {name: calculix-worker}
  minReplicaCount: 0
  maxReplicaCount: 50
  cooldownPeriod: 900
  triggers:
    - type: prometheus
      metadata:
        serverAddress: "http://prometheus-operated.monitoring.svc:9090"
        query: "sum(max by (model) (sysrel_evaluations_waiting{namespace=\"sysrel\",queue=~\"bracket\"} + sysrel_evaluations_running{namespace=\"sysrel\",queue=~\"bracket\"})) or 0 * max(sysrel_evaluations_waiting{namespace=\"sysrel\",queue=\"built-in\"})"
        ignoreNullValues: "false"
        threshold: "1"
