# The simulators of ../values.yaml: as released, a pool of workers for the model `bracket`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - pool.yaml
