# Workers stay, and join one coordinator after another. They need the secret whittle-tls: see docs/deployment.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: whittle-worker
spec:
  replicas: 4
  # An idle worker is not ready, and a rolling update would wait for it to be.
  strategy:
    type: Recreate
  selector:
    matchLabels: {app: whittle, role: worker}
  template:
    metadata:
      labels: {app: whittle, role: worker}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "7401"}
    spec:
      # Time to hand its part of the search back.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      # Links would set variables that begin with WHITTLE_.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: whittle:0.1.0
          args: [worker, -v]
          env:
            - {name: WHITTLE_COORDINATOR, value: "whittle-coordinator:7400"}
            - {name: WHITTLE_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: WHITTLE_PORT, value: "7400"}
            - {name: WHITTLE_DASHBOARD, value: "0.0.0.0:7401"}
            - {name: WHITTLE_TLS, value: /tls}
          ports:
            - {name: cluster, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          resources:
            limits: {cpu: "4", memory: 8Gi}
          startupProbe:
            httpGet: {path: /metrics, port: metrics}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /metrics, port: metrics}
            periodSeconds: 30
            timeoutSeconds: 15
          readinessProbe:
            httpGet: {path: /ready, port: metrics}
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tls, secret: {secretName: whittle-tls, defaultMode: 0440}}
        - {name: tmp, emptyDir: {}}
