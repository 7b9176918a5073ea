# Every switch that can be on at once.
image: {registry: "localhost:5000/sysrel", tag: 0.1.0-0123456789ab, pullPolicy: Always, pullSecrets: [registry]}
api: {users: {ann: read-write, eve: read-only}}
settings: {SYSREL_STEPS_AT_ONCE: "2"}
services:
  orchestrator: {replicas: 2, tag: older}
  sampler-service:
    nodeSelector: {kubernetes.io/arch: amd64}
    tolerations: [{key: dedicated, operator: Exists}]
kafka: {type: strimzi, topicPrefix: team-a., strimzi: {storageClass: fast}}
keda: {enabled: true}
prometheus: {enabled: true, labels: {release: prometheus}}
ingress: {enabled: true, host: localhost, className: nginx, annotations: {cert-manager.io/cluster-issuer: ours}}
networkPolicy: {enabled: true}
spread: true
backup: {claim: backups, restore: newest}
runs:
  quota: {count/jobs.batch: 100}
  egress: [{to: [{ipBlock: {cidr: 127.0.0.1/32}}], ports: [{port: 27000}]}]
simulators:
  beam:
    image: vendor/solver:2.1
    problem: |
      models:
        träger.1: {type: command, command: [solve]}
        cheap: {type: formula}
  baked: {workerImage: vendor/worker:1, models: [plate]}
