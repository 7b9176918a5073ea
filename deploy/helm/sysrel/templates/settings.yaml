apiVersion: v1
kind: ConfigMap
metadata:
  name: sysrel
data: {{- include "sysrel.settings" . | trim | nindent 2 }}
