# As they stand, these give one replica of each service and one plain broker, and need no operator.
# Resources have fixed names, so a namespace takes one release. docs/deployment.md is the manual.

image:
  # What stands before the images' names, as in REGISTRY/orchestrator. deploy/build-images writes this and the tag.
  registry: sysrel
  # The chart's appVersion, if empty.
  tag: ""
  pullPolicy: ""
  # Names of Secrets.
  pullSecrets: []

api:
  # The chart makes the Secret sysrel-api, with an administrator's token under `token`. Each user gets one under
  # `token.NAME`. The roles are read-only, read-write and admin, as in {ann: read-write}.
  users: {}
  # A Secret of yours in its place, with the keys `token` and, if you like, `tokens`: SYSREL_API_TOKEN and SYSREL_API_TOKENS.
  existingSecret: ""

# More environment variables for every pod of sysrel's, as in {SYSREL_STEPS_AT_ONCE: "2"}.
settings: {}

# Each also takes `replicas`, a `tag` of its own, `nodeSelector` and `tolerations`. `scratch` is the most that /tmp may hold.
services:
  orchestrator:
    scratch: 1Gi
    resources: {requests: {cpu: 200m, memory: 512Mi}, limits: {memory: 1Gi}}
  surrogate-service:
    scratch: 1Gi
    resources: {requests: {cpu: 500m, memory: 512Mi}, limits: {memory: 2Gi}}
  sampler-service:
    scratch: 1Gi
    resources: {requests: {cpu: "1", memory: 1Gi}, limits: {memory: 4Gi}}
  # It runs formulas and trusses.
  evaluator-worker:
    slots: 2
    # Under KEDA.
    maxReplicas: 10
    gracePeriodSeconds: 300
    scratch: 1Gi
    resources: {requests: {cpu: 200m, memory: 384Mi}, limits: {memory: 768Mi}}

# Each gets the Deployment NAME-worker, which makes a Job of each run:
#   bracket:
#     image: vendor/solver:2.1    # the solver's
#     problem: ...                # the problem file's text, best given by --set-file
#     files: {bracket.inp: ...}   # the text of each file that it names, by its path from the problem file
#     models: [bracket]           # for KEDA and Strimzi, if Helm cannot tell them from the problem
# With `workerImage` in place of `image`, the solver is part of that image and runs in the worker's own container.
simulators: {}

# A simulator may have any of these keys too, and `replicas`, `nodeSelector` and `tolerations`. They are its worker's:
# the solver's own resources stand under `launcher` in the problem file.
simulatorDefaults:
  # Runs at once, for each worker.
  slots: 8
  # Under KEDA, which begins at none.
  maxReplicas: 10
  # On SIGTERM a worker finishes its runs. Jobs outlive it, but for a `workerImage` this must exceed the longest run.
  gracePeriodSeconds: 300
  # Working folders lie here, and those of failed runs stay. A pod that exceeds it is evicted.
  scratch: 10Gi
  resources: {requests: {cpu: 200m, memory: 512Mi}, limits: {memory: 1536Mi}}
  # As in a container.
  env: []
  # With an existing Kafka, a login with fewer rights than kafka.existing.loginSecret.
  loginSecret: ""

# Where the Jobs run.
runs:
  enabled: true
  # The release's namespace with `-runs` added, if empty. Keep nothing else in it: whoever makes a Job there can read its Secrets.
  namespace: ""
  # If not, make it yourself, with the label pod-security.kubernetes.io/enforce=restricted.
  createNamespace: true
  # Solvers reach nothing. These rules of a NetworkPolicy open a way, as to a licence server, and DNS with it.
  egress: []
  # The `hard` limits of a ResourceQuota, as in {requests.cpu: "64"}. Runs beyond them wait. Each launcher must then
  # state the `resources` that are limited.
  quota: {}

kafka:
  # single: one broker without TLS or logins. strimzi: three with both, by that operator. existing: yours.
  type: single
  topicPrefix: sysrel.
  single:
    image: apache/kafka:4.3.1
    storage: 10Gi
    storageClass: ""
    resources: {requests: {cpu: 100m, memory: 768Mi}, limits: {memory: 1536Mi}}
  strimzi:
    replicas: 3
    storage: 100Gi
    storageClass: ""
    resources: {requests: {cpu: 500m, memory: 3Gi}, limits: {memory: 3Gi}}
  existing:
    # HOST:PORT, with commas between several.
    bootstrap: ""
    securityProtocol: PLAINTEXT
    saslMechanism: SCRAM-SHA-512
    # A Secret with the key `ca.crt`, unless Java trusts the brokers as it is.
    caSecret: ""
    # A Secret with the key `sasl.jaas.config`.
    loginSecret: ""
    # Under networkPolicy, the rules that lead to the brokers.
    egress: []

# Scales the workers on the unanswered evaluations that Prometheus has scraped.
keda:
  enabled: false
  prometheusAddress: http://prometheus-operated.monitoring.svc:9090

# A PodMonitor and alerts for the Prometheus operator, and a dashboard for Grafana.
prometheus:
  enabled: false
  # Where it runs, for networkPolicy.
  namespace: monitoring
  # Those by which it selects monitors and rules.
  labels: {}

ingress:
  enabled: false
  host: ""
  # The Secret with the host's certificate. Tokens must not travel without TLS.
  tlsSecret: sysrel-tls
  className: ""
  annotations: {}

# Lets sysrel's pods reach only Kafka and DNS, and only namespaces labelled sysrel.io/client=true reach the API.
networkPolicy:
  enabled: false
  # How simulators' workers reach the Kubernetes API. Its address differs between clusters; add `to` if you know it.
  apiServer:
    - ports: [{port: 443}, {port: 6443}]

# Disruption budgets, and each service's replicas on different nodes.
spread: false

backup:
  # A PersistentVolumeClaim of yours, best on other storage than Kafka's. Naming one switches the backup on.
  claim: ""
  schedule: "17 2 * * *"
  keep: 14
  # `newest` or a file's name: stops the orchestrators and restores that backup. Empty it again afterwards.
  restore: ""
