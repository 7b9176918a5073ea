# Somebody else's Kafka, with TLS and logins.
api: {existingSecret: our-tokens}
kafka:
  type: existing
  existing:
    bootstrap: 127.0.0.1:9093
    securityProtocol: SASL_SSL
    caSecret: our-ca
    loginSecret: our-login
    egress: [{to: [{ipBlock: {cidr: 127.0.0.1/32}}]}]
networkPolicy: {enabled: true}
backup: {claim: backups}
simulators:
  beam: {image: vendor/solver:2.1, problem: "models: {}", loginSecret: beam-login, replicas: 0}
