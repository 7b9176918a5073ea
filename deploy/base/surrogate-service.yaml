apiVersion: apps/v1
kind: Deployment
metadata:
  name: surrogate-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: surrogate-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: surrogate-service}
    spec:
      containers:
        - name: service
          image: sysrel/surrogate-service:0.1.0
          resources:
            requests: {cpu: 500m, memory: 512Mi}
            limits: {memory: 2Gi}
