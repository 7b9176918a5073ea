{{- if .Values.prometheus.enabled }}
{{- $here := printf "namespace=%q" .Release.Namespace }}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: sysrel
  {{- with .Values.prometheus.labels }}
  labels: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  selector:
    matchLabels: {app.kubernetes.io/part-of: sysrel}
  podMetricsEndpoints:
    - {port: http, path: /q/metrics, interval: 15s}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: sysrel
  {{- with .Values.prometheus.labels }}
  labels: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  groups:
    - name: sysrel
      rules:
        - alert: SysrelNoOrchestrator
          expr: (sum(sysrel_partitions_owned{ {{- $here -}} }) or vector(0)) == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No orchestrator owns any study, so none moves.
        - alert: SysrelNoWorker
          expr: max by (model) (sysrel_evaluations_waiting{ {{- $here -}} }) > 0 and max by (model) (sysrel_evaluations_running{ {{- $here -}} }) == 0
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: "Evaluations of {{ "{{ $labels.model }}" }} wait, and none is running."
        - alert: SysrelStudyFailed
          expr: max(sysrel_studies{ {{- $here }},status="failed"}) > max(sysrel_studies{ {{- $here }},status="failed"} offset 15m)
          labels: {severity: info}
          annotations:
            summary: A study has failed; its warnings say why.
        - alert: SysrelHeapNearlyFull
          expr: jvm_gc_live_data_size_bytes{ {{- $here -}} } / jvm_gc_max_data_size_bytes > 0.9
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "{{ "{{ $labels.pod }}" }} needs more memory."
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: sysrel-dashboard
  {{- /* Grafana's sidecar loads every ConfigMap with this label. */}}
  labels: {grafana_dashboard: "1"}
data:
  grafana-dashboard.json: | {{- .Files.Get "files/grafana-dashboard.json" | replace "NAMESPACE" .Release.Namespace | trim | nindent 4 }}
{{- end }}
