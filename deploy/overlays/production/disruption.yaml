# Strimzi makes the budget of the brokers.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orchestrator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: surrogate-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: surrogate-service}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sampler-service
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: sampler-service}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: evaluator-worker
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator-worker}
