{{/*
The names of the models that a simulator's worker serves, as a JSON list. Takes key and own. Helm reads YAML 1.1, in which
y and no are truth values, and fails on .inf; so what it makes of a problem serves only for this, and never for the worker.
*/}}
{{- define "sysrel.models" -}}
{{- $names := .own.models | default list -}}
{{- if not $names -}}
{{- range $name, $model := (fromYaml (.own.problem | default "")).models -}}
{{- if and (kindIs "map" $model) (has $model.type (list "command" "umbridge")) }}{{ $names = append $names $name }}{{ end -}}
{{- end -}}
{{- if or (not $names) (has "true" $names) (has "false" $names) -}}
{{- fail (printf "simulators.%s.models is needed: Helm cannot tell the names of the command and umbridge models from the problem" .key) -}}
{{- end -}}
{{- end -}}
{{- toJson $names -}}
{{- end }}

{{- define "sysrel.runNamespace" -}}
{{- .Values.runs.namespace | default (print .Release.Namespace "-runs") -}}
{{- end }}
