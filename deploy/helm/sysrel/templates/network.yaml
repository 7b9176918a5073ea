{{- define "sysrel.dns" -}}
- to:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: kube-system}
  ports:
    - {port: 53, protocol: UDP}
    - {port: 53, protocol: TCP}
{{- end }}

{{- if .Values.networkPolicy.enabled }}
{{- $egress := (include "sysrel.kafka" . | fromYaml).egress }}
{{- if not $egress }}
{{- fail "kafka.existing.egress is needed under networkPolicy: without it no service could reach the brokers" }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: sysrel}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: {{ quote .Values.prometheus.namespace }}}
      ports:
        - {port: http}
  egress:
    {{- toYaml $egress | nindent 4 }}
    {{- include "sysrel.dns" . | nindent 4 }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {sysrel.io/client: "true"}
      ports:
        - {port: http}
{{- $makers := list }}
{{- range $key, $own := .Values.simulators }}
{{- if not $own.workerImage }}{{ $makers = append $makers (print $key "-worker") }}{{ end }}
{{- end }}
{{- with $makers }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: run-makers
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: {{ toJson . }}}
  policyTypes: [Egress]
  egress: {{- toYaml $.Values.networkPolicy.apiServer | nindent 4 }}
{{- end }}
{{- end }}
