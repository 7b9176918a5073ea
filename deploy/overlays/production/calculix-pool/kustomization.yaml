# A pool of external workers, for the model `bracket`. Copy this folder for each simulator of your own.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - pool.yaml
components:
  - ../../../components/service
