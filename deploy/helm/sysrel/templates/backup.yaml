{{- $backup := .Values.backup }}
{{- if $backup.claim }}
{{- $pod := dict "root" . "image" (include "sysrel.image" (dict "root" . "name" "cli")) }}
{{- $_ := set $pod "login" (include "sysrel.kafka" . | fromYaml).loginSecret }}
{{- $_ := set $pod "own" (fromYaml "{scratch: 64Mi, resources: {requests: {cpu: 100m, memory: 256Mi}, limits: {memory: 1Gi}}}") }}
{{- $_ := set $pod "volumes" (list (dict "name" "backups" "persistentVolumeClaim" (dict "claimName" $backup.claim))) }}
{{- $_ := set $pod "mounts" (list (dict "name" "backups" "mountPath" "/backups")) }}
apiVersion: batch/v1
kind: CronJob
metadata:
  name: backup
spec:
  schedule: {{ quote $backup.schedule }}
  suspend: {{ not (empty $backup.restore) }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3
      {{- /* One that hangs would otherwise forbid all later ones. */}}
      activeDeadlineSeconds: 21600
      {{- $args := list "backup" "/backups" "--keep" (int $backup.keep | toString) }}
      template: {{- include "sysrel.pod" (merge (dict "name" "backup" "args" $args) $pod) | nindent 8 }}
{{- with $backup.restore }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- /* A Job cannot be changed, so each upgrade makes its own. */}}
  name: restore-{{ $.Release.Revision }}
spec:
  {{- /* It refuses to begin until the last orchestrator has gone, and is safe to repeat. */}}
  backoffLimit: 6
  {{- $args := list "restore" (ternary "/backups" (print "/backups/" .) (eq . "newest")) }}
  template: {{- include "sysrel.pod" (merge (dict "name" "restore" "args" $args) $pod) | nindent 4 }}
{{- end }}
{{- else if $backup.restore }}
{{- fail "backup.restore needs backup.claim, the volume that holds the backups" }}
{{- end }}
