# One replica of each service and one plain broker. It needs no operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sysrel-dev
resources:
  - namespace.yaml
  - kafka.yaml
  - ../../base
configMapGenerator:
  - name: sysrel
    behavior: merge
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
