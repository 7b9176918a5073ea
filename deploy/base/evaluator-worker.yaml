apiVersion: apps/v1
kind: Deployment
metadata:
  name: evaluator-worker
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator-worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: evaluator-worker}
    spec:
      terminationGracePeriodSeconds: 300
      containers:
        - name: service
          image: sysrel/evaluator-worker:0.1.0
          env:
            - {name: SYSREL_WORKER_SLOTS, value: "2"}
          resources:
            requests: {cpu: 200m, memory: 384Mi}
            limits: {memory: 768Mi}
