# Keeps `kubectl delete -k`, and any pruning, from taking the studies. Kustomize has no way to make a resource and not
# delete it, so the API server is told to refuse.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - policy.yaml
