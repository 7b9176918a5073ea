# Consumer lag does not see share groups, so workers scale on the orchestrator's count of unanswered evaluations.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: evaluator-worker
spec:
  scaleTargetRef: {name: evaluator-worker}
  minReplicaCount: 1
  maxReplicaCount: 10
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: sum(max by (model) (sysrel_evaluations_waiting{queue="built-in"} + sysrel_evaluations_running{queue="built-in"}))
        # Built-in runs take milliseconds, so a pod is worth starting only for a long queue.
        threshold: "50"
