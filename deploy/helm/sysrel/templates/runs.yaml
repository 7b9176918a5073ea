{{- if .Values.runs.enabled }}
{{- $runs := .Values.runs }}
{{- $namespace := include "sysrel.runNamespace" . | quote }}
{{- if eq $runs.namespace .Release.Namespace }}
{{- fail "runs.namespace must not be the release's own: the workers could then read the API's and Kafka's Secrets through a Job" }}
{{- end }}
{{- if $runs.createNamespace }}
{{- /* Runs go on through an uninstall, behind their policy, and the next worker collects them. */}}
apiVersion: v1
kind: Namespace
metadata:
  name: {{ $namespace }}
  labels: {pod-security.kubernetes.io/enforce: restricted}
  annotations: {helm.sh/resource-policy: keep}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: solvers
  namespace: {{ $namespace }}
  annotations: {helm.sh/resource-policy: keep}
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  {{- with $runs.egress }}
  egress:
    {{- toYaml . | nindent 4 }}
    {{- include "sysrel.dns" $ | nindent 4 }}
  {{- end }}
{{- with $runs.quota }}
---
apiVersion: v1
kind: ResourceQuota
metadata:
  name: runs
  namespace: {{ $namespace }}
  annotations: {helm.sh/resource-policy: keep}
spec:
  hard: {{- toYaml . | nindent 4 }}
{{- end }}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: run-maker
---
{{- /* Spelt out, since kubectl finds a pod's account by itself only while it is given no option for the connection. */}}
apiVersion: v1
kind: ConfigMap
metadata:
  name: run-maker
data:
  kubeconfig: |
    apiVersion: v1
    kind: Config
    current-context: here
    contexts: [{name: here, context: {cluster: here, user: run-maker, namespace: {{ $namespace }}}}]
    clusters:
      - name: here
        cluster:
          server: https://kubernetes.default.svc
          certificate-authority: /var/run/secrets/kubernetes.io/serviceaccount/ca.crt
    users:
      - name: run-maker
        user: {tokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: run-maker
  namespace: {{ $namespace }}
rules:
  - {apiGroups: [batch], resources: [jobs], verbs: [create, list, delete]}
  - {apiGroups: [""], resources: [secrets], verbs: [create]}
  - {apiGroups: [""], resources: [pods], verbs: [get, list]}
  - {apiGroups: [""], resources: [pods/log], verbs: [get]}
  - {apiGroups: [""], resources: [events], verbs: [list]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: run-maker
  namespace: {{ $namespace }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: run-maker}
subjects:
  - {kind: ServiceAccount, name: run-maker, namespace: {{ quote .Release.Namespace }}}
{{- end }}
