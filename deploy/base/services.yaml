# Written by deploy/render from the Helm chart. Change the chart or the overlay's values.yaml, and run that again.
---
apiVersion: v1
kind: Service
metadata:
  name: orchestrator
spec:
  selector: {app.kubernetes.io/name: orchestrator}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: evaluator-worker
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: evaluator-worker}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: evaluator-worker
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "0423fc0e775d7c05"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 300
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/evaluator-worker:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: SYSREL_WORKER_SLOTS
              value: "2"
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 768Mi
            requests:
              cpu: 200m
              memory: 384Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orchestrator
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: orchestrator}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: orchestrator
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "0423fc0e775d7c05"
        checksum/users: 44136fa355b3678a
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/orchestrator:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          env:
            - name: SYSREL_API_TOKEN
              valueFrom:
                secretKeyRef:
                  key: token
                  name: sysrel-api
            - name: SYSREL_API_TOKENS
              valueFrom:
                secretKeyRef:
                  key: tokens
                  name: sysrel-api
                  optional: true
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 200m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sampler-service
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: sampler-service}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sampler-service
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "0423fc0e775d7c05"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/sampler-service:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 4Gi
            requests:
              cpu: "1"
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: surrogate-service
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: surrogate-service}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: surrogate-service
        app.kubernetes.io/part-of: sysrel
      annotations:
        checksum/settings: "0423fc0e775d7c05"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: service
          image: "sysrel/surrogate-service:0.1.0"
          envFrom:
            - configMapRef: {name: sysrel}
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 5
            failureThreshold: 17280
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            limits:
              memory: 2Gi
            requests:
              cpu: 500m
              memory: 512Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: "1Gi"}
