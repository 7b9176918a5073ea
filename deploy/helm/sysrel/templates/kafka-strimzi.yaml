{{- if eq .Values.kafka.type "strimzi" }}
{{- $kafka := .Values.kafka.strimzi }}
{{- $prefix := .Values.kafka.topicPrefix }}
{{- /*
All but the user outlast an uninstall. Deleting a KafkaTopic deletes its topic, and a Kafka that is made anew gets
another cluster id, with which it cannot open the old volumes.
*/}}
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  replicas: {{ int $kafka.replicas }}
  roles: [controller, broker]
  storage:
    type: jbod
    volumes:
      - id: 0
        type: persistent-claim
        size: {{ quote $kafka.storage }}
        {{- with $kafka.storageClass }}
        class: {{ quote . }}
        {{- end }}
        kraftMetadata: shared
        deleteClaim: false
  resources: {{- toYaml $kafka.resources | nindent 4 }}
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
kind: KafkaUser
metadata:
  name: sysrel-services
  labels: {strimzi.io/cluster: sysrel}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: {{ quote $prefix }}, patternType: prefix}
        operations: [Read, Write, Create, Describe]
      - resource: {type: group, name: {{ quote $prefix }}, patternType: prefix}
        operations: [Read, Describe, AlterConfigs]
{{- range $suffix, $topic := .Files.Get "files/topics.yaml" | fromYaml }}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: {{ print $prefix $suffix | quote }}
  labels: {strimzi.io/cluster: sysrel}
  annotations: {helm.sh/resource-policy: keep}
spec:
  partitions: {{ $topic.partitions }}
  replicas: 3
  config: {cleanup.policy: delete, retention.bytes: -1, retention.ms: {{ quote $topic.retentionMillis }}}
{{- end }}
{{- end }}
