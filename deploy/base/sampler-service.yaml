apiVersion: apps/v1
kind: Deployment
metadata:
  name: sampler-service
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: sampler-service}
  template:
    metadata:
      labels: {app.kubernetes.io/name: sampler-service}
    spec:
      containers:
        - name: service
          image: sysrel/sampler-service:0.1.0
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 4Gi}
