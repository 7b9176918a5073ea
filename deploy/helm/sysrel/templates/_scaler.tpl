{{/*
Scales a Deployment of workers. It takes root, name, queues, least, most, and runs: how many are worth one pod.

Consumer lag does not see share groups, so this reads the orchestrator's count of unanswered evaluations. A queue has no
series before its first study, and counts as empty while the built-in queue's shows that an orchestrator is scraped.
Without that, the answer is empty, KEDA takes it for an error, and no busy worker is scaled away.
*/}}
{{- define "sysrel.scaler" -}}
{{- $here := printf "namespace=%q" .root.Release.Namespace -}}
{{- $names := list -}}
{{- range .queues }}{{ $names = append $names (regexQuoteMeta .) }}{{ end -}}
{{- $ours := printf "{%s,queue=~%q}" $here (join "|" $names) -}}
{{- $unanswered := printf "sum(max by (model) (sysrel_evaluations_waiting%s + sysrel_evaluations_running%s))" $ours $ours -}}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: {{ .name }}
spec:
  scaleTargetRef: {name: {{ .name }}}
  minReplicaCount: {{ .least }}
  maxReplicaCount: {{ int .most }}
  {{- if eq .least 0 }}
  {{- /* Long enough to keep the last worker between one iteration's batch and the next. */}}
  cooldownPeriod: 900
  {{- end }}
  triggers:
    - type: prometheus
      metadata:
        serverAddress: {{ quote .root.Values.keda.prometheusAddress }}
        query: {{ printf "%s or 0 * max(sysrel_evaluations_waiting{%s,queue=\"built-in\"})" $unanswered $here | toJson }}
        ignoreNullValues: "false"
        threshold: {{ int .runs | quote }}
{{- end }}
