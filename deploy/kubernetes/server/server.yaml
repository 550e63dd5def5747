# A standing cluster's server, in place of ../coordinator.yaml. The workers of ../workers.yaml join it.
# It needs the secret whittle-tls: see docs/deployment.md.
apiVersion: v1
kind: Service
metadata:
  name: whittle-coordinator
spec:
  # Nodes talk to each other by their own addresses, so the name must lead to the pod itself.
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: whittle, role: server}
  ports:
    - {name: cluster, port: 7400}
---
# For clients. The server checks their certificates, so nothing on the way may end TLS.
apiVersion: v1
kind: Service
metadata:
  name: whittle
spec:
  type: LoadBalancer
  selector: {app: whittle, role: server}
  ports:
    - {name: https, port: 7480}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: whittle-server
spec:
  serviceName: whittle-coordinator
  replicas: 1
  selector:
    matchLabels: {app: whittle, role: server}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
  template:
    metadata:
      labels: {app: whittle, role: server}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "7401"}
    spec:
      # Time to save the running jobs.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      # Links would set variables that begin with WHITTLE_.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: server
          image: whittle:0.1.0
          # Kubernetes may end a whole container that passes its limit, so the heaps of all coordinators fit into it,
          # and the search is left to the workers.
          args: [server, -v, -p, "0", --job-memory, "1200"]
          env:
            - {name: WHITTLE_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: WHITTLE_DASHBOARD, value: "0.0.0.0:7401"}
            - {name: WHITTLE_TLS, value: /tls}
            - {name: WHITTLE_STATE, value: /state}
          ports:
            - {name: cluster, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
            - {name: https, containerPort: 7480}
          resources:
            limits: {cpu: "4", memory: 16Gi}
          startupProbe:
            httpGet: {path: /ready, port: metrics}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /metrics, port: metrics}
            periodSeconds: 30
            timeoutSeconds: 15
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: state, mountPath: /state}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tls, secret: {secretName: whittle-tls, defaultMode: 0440}}
        - {name: tmp, emptyDir: {}}
