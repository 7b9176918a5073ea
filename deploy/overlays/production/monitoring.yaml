apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: sysrel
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
spec:
  groups:
    - name: sysrel
      rules:
        - alert: SysrelNoOrchestrator
          expr: (sum(sysrel_partitions_owned) or vector(0)) == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No orchestrator owns any study, so none moves.
        - alert: SysrelNoWorker
          expr: max by (model) (sysrel_evaluations_waiting) > 0 and max by (model) (sysrel_evaluations_running) == 0
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: "Evaluations of {{ $labels.model }} wait, and none is running."
        - alert: SysrelStudyFailed
          expr: max(sysrel_studies{status="failed"}) > max(sysrel_studies{status="failed"} offset 15m)
          labels: {severity: info}
          annotations:
            summary: A study has failed; its warnings say why.
        - alert: SysrelHeapNearlyFull
          expr: jvm_gc_live_data_size_bytes{namespace="sysrel"} / jvm_gc_max_data_size_bytes > 0.9
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.pod }} needs more memory."
