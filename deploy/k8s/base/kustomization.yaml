# Hasp without its stores. Apply an overlay, not this: see docs/kubernetes.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - gateway
  - auth
  - vault
  - org
  - invite
  - mail
  - ingress.yaml
  - network.yaml
configMapGenerator:
  - name: hasp-settings
    literals:
      - HASP_AUTH_URL=http://hasp-auth:8420
      - HASP_VAULT_URL=http://hasp-vault:8420
      - HASP_ORG_URL=http://hasp-org:8420
      - HASP_INVITE_URL=http://hasp-invite:8420
      - HASP_KAFKA_PREFIX=hasp.
