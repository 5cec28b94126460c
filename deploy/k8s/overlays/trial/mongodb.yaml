apiVersion: v1
kind: Service
metadata:
  name: hasp-mongodb
spec:
  selector: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: mongodb}
  ports:
    - {name: mongodb, port: 27017, targetPort: mongodb}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: hasp-mongodb
spec:
  serviceName: hasp-mongodb
  selector:
    matchLabels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: mongodb}
  template:
    metadata:
      labels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: mongodb}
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
        - name: mongodb
          image: mongo:8.0
          args: [--wiredTigerCacheSizeGB, "0.25", --quiet]
          ports:
            - {name: mongodb, containerPort: 27017}
          env:
            - {name: HOME, value: /tmp}
            - {name: MONGO_INITDB_DATABASE, value: hasp}
            - {name: MONGO_INITDB_ROOT_USERNAME, value: root}
            - {name: MONGO_INITDB_ROOT_PASSWORD_FILE, value: /etc/hasp/passwords/root}
          readinessProbe:
            tcpSocket: {port: mongodb}
            periodSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 384Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data/db}
            - {name: tmp, mountPath: /tmp}
            - {name: init, mountPath: /docker-entrypoint-initdb.d, readOnly: true}
            - {name: passwords, mountPath: /etc/hasp/passwords, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: init, configMap: {name: hasp-mongodb-init}}
        - {name: passwords, secret: {secretName: hasp-mongodb, defaultMode: 0440}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
