apiVersion: v1
kind: Namespace
metadata:
  name: sysrel
  # Our pods meet `restricted`; Strimzi's do once its operator has the restricted pod security provider.
  labels:
    pod-security.kubernetes.io/enforce: baseline
    pod-security.kubernetes.io/warn: restricted
    sysrel.io/keeps-studies: "true"
