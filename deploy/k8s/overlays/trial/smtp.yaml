# Mailpit takes every mail and passes none on.
apiVersion: v1
kind: Service
metadata:
  name: hasp-smtp
spec:
  selector: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: smtp}
  ports:
    - {name: smtp, port: 1025, targetPort: smtp}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-smtp
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: smtp}
  template:
    metadata:
      labels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: smtp}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: smtp
          image: axllent/mailpit:v1.30.1
          args: [--disable-version-check, --smtp-disable-rdns]
          ports:
            - {name: smtp, containerPort: 1025}
          env:
            - {name: MP_SMTP_BIND_ADDR, value: "0.0.0.0:1025"}
            # The inbox shows every login code, so only kubectl port-forward reaches it.
            - {name: MP_UI_BIND_ADDR, value: "127.0.0.1:8025"}
          readinessProbe:
            tcpSocket: {port: smtp}
            periodSeconds: 5
          resources:
            requests: {cpu: 10m, memory: 32Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: tmp, emptyDir: {}}
