apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: hasp-to-collector
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: hasp}
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels: {hasp-monitoring: "true"}
      ports:
        - port: 4318
