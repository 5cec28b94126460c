apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp
spec:
  template:
    spec:
      containers:
        - name: hasp
          image: hasp-invite
          env:
            - name: HASP_KEYS_DIR
              value: /etc/hasp/keys
            - name: HASP_DATABASE_URL_FILE
              value: /etc/hasp/connections/invite-database-url
            - name: HASP_KAFKA_URL_FILE
              value: /etc/hasp/connections/kafka-url
            - name: HASP_AUTH_URL
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_AUTH_URL}}
            - name: HASP_ORG_URL
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_ORG_URL}}
            - name: HASP_KAFKA_PREFIX
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_KAFKA_PREFIX}}
            - name: HASP_RATE_LIMIT_SCALE
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_RATE_LIMIT_SCALE, optional: true}}
            - name: HASP_AUDIT_RETENTION_DAYS
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_AUDIT_RETENTION_DAYS, optional: true}}
            - name: HASP_DATABASE_CONNECTIONS
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_DATABASE_CONNECTIONS, optional: true}}
            - name: HASP_REPLACE_LOST_KEYS
              valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_REPLACE_LOST_KEYS, optional: true}}
          volumeMounts:
            - {name: keys, mountPath: /etc/hasp/keys, readOnly: true}
            - {name: connections, mountPath: /etc/hasp/connections, readOnly: true}
      volumes:
        - name: keys
          secret: {secretName: hasp-keys-invite, defaultMode: 0440}
        - name: connections
          secret:
            secretName: hasp-connections
            defaultMode: 0440
            items:
              - {key: invite-database-url, path: invite-database-url}
              - {key: kafka-url, path: kafka-url}
