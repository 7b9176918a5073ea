{{- $kafka := include "sysrel.kafka" . | fromYaml }}
{{- $strimzi := eq .Values.kafka.type "strimzi" }}
{{- $prefix := .Values.kafka.topicPrefix }}
{{- range $key, $given := .Values.simulators }}
{{- $own := mergeOverwrite (deepCopy $.Values.simulatorDefaults) $given }}
{{- $name := print $key "-worker" }}
{{- $env := list (dict "name" "SYSREL_WORKER_SLOTS" "value" (int $own.slots | toString)) }}
{{- $annotations := dict }}
{{- $volumes := list }}
{{- $mounts := list }}

{{- if $own.problem }}
{{- $files := merge (dict "problem.yaml" $own.problem) ($own.files | default dict) }}
{{- $data := dict }}
{{- $items := list }}
{{- /* Numbered keys allow any path, and Base64 keeps every byte: the model's digest depends on them. */}}
{{- range $place, $path := keys $files | sortAlpha }}
{{- $_ := set $data (print "file-" $place) (get $files $path | b64enc) }}
{{- $items = append $items (dict "key" (print "file-" $place) "path" $path) }}
{{- end }}
{{- $env = append $env (dict "name" "SYSREL_WORKER_PROBLEM" "value" (ternary "/models/problem.yaml" "/tmp/problem.json" (empty $own.image))) }}
{{- $_ := set $annotations "checksum/problem" (toJson $data | sha256sum | trunc 16) }}
{{- /* Any of the files may be a script. */}}
{{- $volumes = append $volumes (dict "name" "problem" "configMap" (dict "name" $name "defaultMode" 0555 "items" $items)) }}
{{- $mounts = append $mounts (dict "name" "problem" "mountPath" "/models" "readOnly" true) }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ $name }}
binaryData: {{- toYaml $data | nindent 2 }}
{{- end }}

{{- $pod := dict "root" $ "name" $name "own" $own }}
{{- $_ := set $pod "login" (ternary $name ($own.loginSecret | default $kafka.loginSecret) $strimzi) }}
{{- if $own.workerImage }}
{{- $_ := set $pod "image" $own.workerImage }}
{{- /* Its runs end with it. */}}
{{- $_ := set $annotations "cluster-autoscaler.kubernetes.io/safe-to-evict" "false" }}
{{- else if $.Values.runs.enabled }}
{{- $tag := (index $.Values.services "evaluator-worker").tag }}
{{- $_ := set $pod "image" (include "sysrel.image" (dict "root" $ "name" "evaluator-worker" "tag" $tag)) }}
{{- with $own.image }}
{{- $cli := include "sysrel.image" (dict "root" $ "name" "cli" "tag" $tag) }}
{{- $_ := set $pod "init" (dict "image" $cli "args" (list "as-jobs" "/models/problem.yaml" . "/tmp/problem.json")) }}
{{- end }}
{{- $_ := set $pod "account" "run-maker" }}
{{- $env = append $env (dict "name" "SYSREL_RUN_NAMESPACE" "value" (include "sysrel.runNamespace" $)) }}
{{- $env = append $env (dict "name" "KUBECONFIG" "value" "/etc/run-maker/kubeconfig") }}
{{- $volumes = append $volumes (dict "name" "run-maker" "configMap" (dict "name" "run-maker")) }}
{{- $mounts = append $mounts (dict "name" "run-maker" "mountPath" "/etc/run-maker" "readOnly" true) }}
{{- else }}
{{- fail (printf "simulators.%s makes Jobs, which needs runs.enabled" $key) }}
{{- end }}
{{- $_ := merge $pod (dict "env" (concat $env $own.env) "annotations" $annotations "volumes" $volumes "mounts" $mounts) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {sysrel.io/pool: {{ quote $key }}}
spec:
  {{- if and (hasKey $own "replicas") (not $.Values.keda.enabled) }}
  replicas: {{ int $own.replicas }}
  {{- end }}
  selector:
    matchLabels: {app.kubernetes.io/name: {{ $name }}}
  template: {{- include "sysrel.pod" $pod | nindent 4 }}

{{- if $.Values.keda.enabled }}
{{- $models := include "sysrel.models" (dict "key" $key "own" $own) | fromJsonArray }}
---
{{ include "sysrel.scaler" (dict "root" $ "name" $name "queues" $models "least" 0 "most" $own.maxReplicas "runs" $own.slots) }}
{{- end }}

{{- if $strimzi }}
---
{{- /* It can take its own models' jobs and answer, but read no study. */}}
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: {{ $name }}
  labels: {strimzi.io/cluster: sysrel}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: {{ quote $prefix }}, patternType: prefix}
        operations: [Describe]
      {{- range include "sysrel.models" (dict "key" $key "own" $own) | fromJsonArray }}
      {{- $queue := print $prefix "evaluations.requests." (include "sysrel.topicWord" .) | quote }}
      - resource: {type: topic, name: {{ $queue }}}
        operations: [Read, Create]
      - resource: {type: group, name: {{ $queue }}}
        operations: [Read, AlterConfigs]
      {{- end }}
      - resource: {type: topic, name: {{ print $prefix "control" | quote }}}
        operations: [Read]
      {{- range list "evaluations.results" "workers" "dead-letters" }}
      - resource: {type: topic, name: {{ print $prefix . | quote }}}
        operations: [Write]
      {{- end }}
{{- end }}
{{- end }}
