apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: sysrel-services
  labels: {strimzi.io/cluster: sysrel}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: sysrel., patternType: prefix}
        operations: [Read, Write, Create, Describe]
      - resource: {type: group, name: sysrel., patternType: prefix}
        operations: [Read, Describe, AlterConfigs]
