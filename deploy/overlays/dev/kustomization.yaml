# One replica of each service and one plain broker. It needs no operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sysrel-dev
resources:
  - namespace.yaml
  - resources.yaml
  - ../../base
components:
  - ../../components/keep-studies
configMapGenerator:
  - name: sysrel
    behavior: merge
    envs: [settings.env]
