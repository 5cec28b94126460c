apiVersion: v1
kind: Service
metadata:
  name: hasp-kafka
spec:
  selector: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: kafka}
  ports:
    - {name: kafka, port: 9092, targetPort: kafka}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: hasp-kafka
spec:
  serviceName: hasp-kafka
  selector:
    matchLabels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: kafka}
  template:
    metadata:
      labels: {app.kubernetes.io/name: hasp-trial, app.kubernetes.io/component: kafka}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: kafka
          image: apache/kafka:4.1.2
          # The image's own entry point writes its settings to the root file system, which is read-only here.
          command:
            - sh
            - -ec
            - |
              /opt/kafka/bin/kafka-storage.sh format --ignore-formatted \
                --cluster-id aGFzcC10cmlhbC1rYWZrYQ --config /etc/hasp/kafka/kafka.properties
              exec /opt/kafka/bin/kafka-server-start.sh /etc/hasp/kafka/kafka.properties
          ports:
            - {name: kafka, containerPort: 9092}
          env:
            - {name: LOG_DIR, value: /tmp/logs}
            - {name: KAFKA_HEAP_OPTS, value: -Xms256m -Xmx512m}
          readinessProbe:
            tcpSocket: {port: kafka}
            periodSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /var/lib/kafka/data}
            - {name: tmp, mountPath: /tmp}
            - {name: settings, mountPath: /etc/hasp/kafka, readOnly: true}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: settings, configMap: {name: hasp-kafka}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
