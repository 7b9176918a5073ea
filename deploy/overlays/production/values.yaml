# The chart's values from which deploy/render writes this overlay.
api: {existingSecret: sysrel-api}
# Kustomize puts everything in one namespace, and Jobs need their own.
runs: {enabled: false}
kafka: {type: strimzi}
keda: {enabled: true}
prometheus: {enabled: true}
networkPolicy: {enabled: true}
spread: true
services:
  orchestrator: {replicas: 2}
  surrogate-service: {replicas: 2}
  sampler-service: {replicas: 3}
simulators:
  calculix:
    workerImage: sysrel/calculix-worker:0.1.0
    models: [bracket]
    slots: 1
    maxReplicas: 50
    gracePeriodSeconds: 86400
    # The JVM only waits here; the memory is for the simulator.
    env: [{name: JAVA_TOOL_OPTIONS, value: -Xmx192m}]
    resources: {requests: {cpu: "1", memory: 1Gi}, limits: {memory: 2Gi}}
