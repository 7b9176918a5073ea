# The four services. An overlay adds Kafka; the Secret sysrel-api is yours to create.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - services.yaml
configMapGenerator:
  - name: sysrel
    literals:
      - QUARKUS_HTTP_HOST=0.0.0.0
      - QUARKUS_HTTP_PORT=8080
