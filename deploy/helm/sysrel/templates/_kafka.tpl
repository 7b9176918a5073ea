{{/* How the services reach Kafka, whichever kind it is, under the keys of kafka.existing. */}}
{{- define "sysrel.kafka" -}}
{{- $kafka := .Values.kafka -}}
{{- if eq $kafka.type "single" -}}
bootstrap: kafka:9092
securityProtocol: PLAINTEXT
egress:
  - to: [{podSelector: {matchLabels: {app.kubernetes.io/name: kafka}}}]
    ports: [{port: 9092}]
{{- else if eq $kafka.type "strimzi" -}}
bootstrap: sysrel-kafka-bootstrap:9093
securityProtocol: SASL_SSL
saslMechanism: SCRAM-SHA-512
caSecret: sysrel-cluster-ca-cert
loginSecret: sysrel-services
egress:
  - to: [{podSelector: {matchLabels: {strimzi.io/cluster: sysrel}}}]
    ports: [{port: 9093}]
{{- else -}}
{{ toYaml $kafka.existing }}
{{- end -}}
{{- end }}

{{/* The environment that all our pods share. */}}
{{- define "sysrel.settings" -}}
{{- $kafka := include "sysrel.kafka" . | fromYaml -}}
{{- $all := dict "QUARKUS_HTTP_HOST" "0.0.0.0" "QUARKUS_HTTP_PORT" "8080" "KAFKA_BOOTSTRAP_SERVERS" $kafka.bootstrap -}}
{{- if ne $kafka.securityProtocol "PLAINTEXT" -}}
{{- $_ := set $all "KAFKA_SECURITY_PROTOCOL" $kafka.securityProtocol -}}
{{- end -}}
{{- if hasPrefix "SASL" $kafka.securityProtocol -}}
{{- $_ := set $all "KAFKA_SASL_MECHANISM" $kafka.saslMechanism -}}
{{- end -}}
{{- if $kafka.caSecret -}}
{{- $_ := set $all "KAFKA_SSL_TRUSTSTORE_TYPE" "PEM" -}}
{{- $_ := set $all "KAFKA_SSL_TRUSTSTORE_LOCATION" "/etc/kafka-ca/ca.crt" -}}
{{- end -}}
{{- if ne .Values.kafka.topicPrefix "sysrel." -}}
{{- $_ := set $all "SYSREL_TOPICS_PREFIX" .Values.kafka.topicPrefix -}}
{{- end -}}
{{- range $name, $value := mergeOverwrite $all .Values.settings }}
{{ $name }}: {{ toJson $value }}
{{- end -}}
{{- end }}

{{/* A model's name as it stands in its topic: each UTF-8 byte outside A-Za-z0-9_ is a hyphen and two hex digits. */}}
{{- define "sysrel.topicWord" -}}
{{- range splitList "" . -}}
{{- if regexMatch "^[A-Za-z0-9_]$" . }}{{ . }}{{ else }}{{ regexReplaceAll ".." (printf "%x" .) "-${0}" }}{{ end -}}
{{- end -}}
{{- end }}
