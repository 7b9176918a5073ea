# Needs the Strimzi, KEDA and Prometheus operators.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sysrel
resources:
  - namespace.yaml
  - kafka.yaml
  - users.yaml
  - topics.yaml
  - ../../base
  - calculix-pool
  - autoscaling.yaml
  - disruption.yaml
  - network.yaml
  - monitoring.yaml
replicas:
  - {name: orchestrator, count: 2}
  - {name: surrogate-service, count: 2}
  - {name: sampler-service, count: 3}
patches:
  - path: kafka-client.yaml
    target: {kind: Deployment}
  - path: services-user.yaml
    target: {kind: Deployment, labelSelector: "!sysrel.io/pool"}
configMapGenerator:
  - name: sysrel
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=sysrel-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka-ca/ca.crt
  # Grafana's sidecar loads every ConfigMap with this label.
  - name: sysrel-dashboard
    files: [grafana-dashboard.json]
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}
