# Needs the Strimzi, KEDA and Prometheus operators.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sysrel
resources:
  - namespace.yaml
  - resources.yaml
  - calculix-pool
components:
  - ../../components/keep-studies
configMapGenerator:
  - name: sysrel
    envs: [settings.env]
