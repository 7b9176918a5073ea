apiVersion: v1
kind: Namespace
metadata:
  name: sysrel-dev
  labels:
    pod-security.kubernetes.io/enforce: restricted
    sysrel.io/keeps-studies: "true"
