{{/* The reference of one of our images. Takes root, name and perhaps tag. */}}
{{- define "sysrel.image" -}}
{{- $image := .root.Values.image -}}
{{ $image.registry }}/{{ .name }}:{{ .tag | default $image.tag | default .root.Chart.AppVersion }}
{{- end }}

{{/*
The template of every pod that runs one of our images. It takes
  root, name, image
  own      its values: resources, scratch, and perhaps gracePeriodSeconds, nodeSelector and tolerations
  login    the Secret of its Kafka user, if any
and perhaps env, annotations, account, volumes, mounts, and init: the image and args of a container that runs first.
With args it runs once and ends, and otherwise it is a service.
*/}}
{{- define "sysrel.pod" -}}
{{- $values := .root.Values -}}
{{- $kafka := include "sysrel.kafka" .root | fromYaml -}}
{{- $env := .env | default list -}}
{{- with .login -}}
{{- $env = append $env (dict "name" "KAFKA_SASL_JAAS_CONFIG" "valueFrom" (dict "secretKeyRef" (dict "name" . "key" "sasl.jaas.config"))) -}}
{{- end -}}
metadata:
  labels:
    app.kubernetes.io/name: {{ .name }}
    app.kubernetes.io/part-of: sysrel
  annotations:
    checksum/settings: {{ include "sysrel.settings" .root | sha256sum | trunc 16 | quote }}
    {{- with .annotations }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  {{- with .account }}
  serviceAccountName: {{ . }}
  {{- end }}
  automountServiceAccountToken: {{ not (empty .account) }}
  {{- /* Otherwise a Service named kafka would add KAFKA_* variables, which the clients take for settings. */}}
  enableServiceLinks: false
  {{- with .own.gracePeriodSeconds }}
  terminationGracePeriodSeconds: {{ int . }}
  {{- end }}
  {{- with pick .own "nodeSelector" "tolerations" }}{{ toYaml . | nindent 2 }}{{ end }}
  {{- with $values.image.pullSecrets }}
  imagePullSecrets:
    {{- range . }}
    - name: {{ quote . }}
    {{- end }}
  {{- end }}
  {{- if .args }}
  restartPolicy: Never
  {{- else if $values.spread }}
  topologySpreadConstraints:
    - maxSkew: 1
      topologyKey: kubernetes.io/hostname
      whenUnsatisfiable: ScheduleAnyway
      labelSelector:
        matchLabels: {app.kubernetes.io/part-of: sysrel}
      matchLabelKeys: [app.kubernetes.io/name]
  {{- end }}
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    {{- if .args }}
    fsGroup: 10001
    {{- end }}
    seccompProfile: {type: RuntimeDefault}
  {{- with .init }}
  initContainers:
    - name: prepare
      image: {{ quote .image }}
      args: {{ toJson .args }}
      {{- include "sysrel.container" $ | nindent 6 }}
  {{- end }}
  containers:
    - name: service
      image: {{ quote .image }}
      envFrom:
        - configMapRef: {name: sysrel}
      {{- with $env }}
      env: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- if .args }}
      args: {{ toJson .args }}
      {{- else }}
      ports:
        - {name: http, containerPort: 8080}
      {{- /* A service waits for Kafka, and the orchestrator replays its journal, before it listens. A restart
             would only begin that again, so it has a day. The liveness probe does not run until then. */}}
      startupProbe:
        httpGet: {path: /q/health/started, port: http}
        periodSeconds: 5
        failureThreshold: 17280
      readinessProbe:
        httpGet: {path: /q/health/ready, port: http}
        timeoutSeconds: 5
      livenessProbe:
        httpGet: {path: /q/health/live, port: http}
        timeoutSeconds: 10
        failureThreshold: 6
      {{- end }}
      {{- include "sysrel.container" . | nindent 6 }}
  volumes:
    {{- with $kafka.caSecret }}
    - name: kafka-ca
      secret: {secretName: {{ quote . }}}
    {{- end }}
    - name: scratch
      emptyDir: {sizeLimit: {{ quote .own.scratch }}}
    {{- with .volumes }}{{ toYaml . | nindent 4 }}{{ end }}
{{- end }}

{{/* What all containers of such a pod have. */}}
{{- define "sysrel.container" -}}
resources: {{- toYaml .own.resources | nindent 2 }}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
volumeMounts:
  {{- if (include "sysrel.kafka" .root | fromYaml).caSecret }}
  - {name: kafka-ca, mountPath: /etc/kafka-ca, readOnly: true}
  {{- end }}
  - {name: scratch, mountPath: /tmp}
  {{- with .mounts }}{{ toYaml . | nindent 2 }}{{ end }}
{{- with .root.Values.image.pullPolicy }}
imagePullPolicy: {{ . }}
{{- end }}
{{- end }}
