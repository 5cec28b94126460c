apiVersion: v1
kind: Service
metadata:
  name: hasp-postgres
spec:
  selector: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: postgres}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: hasp-postgres
spec:
  serviceName: hasp-postgres
  selector:
    matchLabels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: postgres}
  template:
    metadata:
      labels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: postgres}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: postgres
          image: postgres:17
          args: [-c, max_connections=250]
          ports:
            - {name: postgres, containerPort: 5432}
          env:
            - {name: PGDATA, value: /var/lib/postgresql/data/17}
            - {name: POSTGRES_DB, value: hasp}
            - {name: POSTGRES_INITDB_ARGS, value: --data-checksums}
            - {name: POSTGRES_PASSWORD_FILE, value: /etc/hasp/passwords/postgres}
            - {name: PASSWORDS, value: /etc/hasp/passwords}
          # Over TCP, on which the image does not listen until roles.sql has run.
          readinessProbe:
            exec:
              command: [pg_isready, -h, 127.0.0.1, -U, postgres]
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: socket, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
            - {name: init, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
            - {name: passwords, mountPath: /etc/hasp/passwords, readOnly: true}
      volumes:
        - {name: socket, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - {name: init, configMap: {name: hasp-postgres-init}}
        - {name: passwords, secret: {secretName: hasp-postgres, defaultMode: 0440}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
