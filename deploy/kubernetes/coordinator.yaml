# One solve. A pod that is evicted or dies is replaced, and the next resumes from the checkpoint.
# It needs the secret whittle-tls and the config map whittle-model: see docs/deployment.md.
apiVersion: v1
kind: Service
metadata:
  name: whittle-coordinator
spec:
  # Nodes talk to each other by their own addresses, so the name must lead to the pod itself.
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: whittle, role: coordinator}
  ports:
    - {name: cluster, port: 7400}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: whittle-checkpoint
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 5Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: whittle-solve
spec:
  backoffLimit: 6
  # Two coordinators must never share the checkpoint.
  podReplacementPolicy: Failed
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget}]
      # Bad input stays bad.
      - action: FailJob
        onExitCodes: {operator: In, values: [2]}
  template:
    metadata:
      labels: {app: whittle, role: coordinator}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "7401"}
    spec:
      restartPolicy: Never
      # Time to write the checkpoint.
      terminationGracePeriodSeconds: 90
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: whittle:0.1.0
          args: [coordinator, /model/queens.mzn, -D, n=16, --count, -s, -v]
          env:
            - {name: WHITTLE_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
            - {name: WHITTLE_DASHBOARD, value: "0.0.0.0:7401"}
            - {name: WHITTLE_TLS, value: /tls}
            - {name: WHITTLE_CHECKPOINT, value: /checkpoint/solve.checkpoint}
          ports:
            - {name: cluster, containerPort: 7400}
            - {name: metrics, containerPort: 7401}
          resources:
            limits: {cpu: "4", memory: 8Gi}
          # The probe is answered once the model has been flattened, which may take ten minutes.
          startupProbe:
            httpGet: {path: /metrics, port: metrics}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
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
            - {name: model, mountPath: /model, readOnly: true}
            - {name: checkpoint, mountPath: /checkpoint}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tls, secret: {secretName: whittle-tls, defaultMode: 0440}}
        - {name: model, configMap: {name: whittle-model}}
        - {name: checkpoint, persistentVolumeClaim: {claimName: whittle-checkpoint}}
        - {name: tmp, emptyDir: {}}
