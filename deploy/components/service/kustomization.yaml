# Only for copies of the first release's calculix-pool, which name this folder: it completes their pods as the chart would.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: pod.yaml
    target: {kind: Deployment}
