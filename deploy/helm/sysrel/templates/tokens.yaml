{{- if not .Values.api.existingSecret }}
{{- /* An upgrade keeps the tokens that there are. */}}
{{- $earlier := (lookup "v1" "Secret" .Release.Namespace "sysrel-api").data | default dict }}
{{- $entries := list }}
apiVersion: v1
kind: Secret
metadata:
  name: sysrel-api
data:
  token: {{ get $earlier "token" | default (randAlphaNum 40 | b64enc) | quote }}
  {{- range $name, $role := .Values.api.users }}
  {{- $token := get $earlier (print "token." $name) | b64dec | default (randAlphaNum 40) }}
  {{- $entries = append $entries (printf "%s:%s:%s" $name $role $token) }}
  token.{{ $name }}: {{ b64enc $token | quote }}
  {{- end }}
  tokens: {{ join "," $entries | b64enc | quote }}
{{- else if .Values.api.users }}
{{- fail "api.users cannot be combined with api.existingSecret: put the named tokens under that Secret's key `tokens`" }}
{{- end }}
