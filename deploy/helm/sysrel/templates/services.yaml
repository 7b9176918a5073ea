{{- $kafka := include "sysrel.kafka" . | fromYaml }}
{{- range $name, $own := .Values.services }}
{{- $worker := eq $name "evaluator-worker" }}
{{- $pod := dict "root" $ "name" $name "own" $own "login" $kafka.loginSecret }}
{{- $_ := set $pod "image" (include "sysrel.image" (dict "root" $ "name" $name "tag" $own.tag)) }}
{{- if $worker }}
{{- $_ := set $pod "env" (list (dict "name" "SYSREL_WORKER_SLOTS" "value" (int $own.slots | toString))) }}
{{- else if eq $name "orchestrator" }}
{{- $secret := $.Values.api.existingSecret | default "sysrel-api" }}
{{- $single := dict "name" "SYSREL_API_TOKEN" "valueFrom" (dict "secretKeyRef" (dict "name" $secret "key" "token")) }}
{{- $named := dict "name" "SYSREL_API_TOKENS" "valueFrom" (dict "secretKeyRef" (dict "name" $secret "key" "tokens" "optional" true)) }}
{{- $_ := set $pod "env" (list $single $named) }}
{{- $_ := set $pod "annotations" (dict "checksum/users" (toJson $.Values.api.users | sha256sum | trunc 16)) }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
spec:
  {{- if and (eq $name "orchestrator") $.Values.backup.restore }}
  replicas: 0
  {{- else if and (hasKey $own "replicas") (not (and $worker $.Values.keda.enabled)) }}
  replicas: {{ int $own.replicas }}
  {{- end }}
  {{- if not $worker }}
  {{- /* An old orchestrator cannot read a newer format's journal, and steps' payloads may change between releases. */}}
  strategy: {type: Recreate}
  {{- end }}
  selector:
    matchLabels: {app.kubernetes.io/name: {{ $name }}}
  template: {{- include "sysrel.pod" $pod | nindent 4 }}
{{- if $.Values.spread }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ $name }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: {{ $name }}}
{{- end }}
{{- if and $worker $.Values.keda.enabled }}
---
{{- /* Built-in runs take milliseconds, so a pod is worth starting only for a long queue. */}}
{{ include "sysrel.scaler" (dict "root" $ "name" $name "queues" (list "built-in") "least" 1 "most" $own.maxReplicas "runs" 50) }}
{{- end }}
{{- end }}
---
apiVersion: v1
kind: Service
metadata:
  name: orchestrator
spec:
  selector: {app.kubernetes.io/name: orchestrator}
  ports:
    - {name: http, port: 8080, targetPort: http}
