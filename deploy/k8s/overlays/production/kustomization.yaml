# Hasp on managed PostgreSQL, MongoDB, Kafka and SMTP, with TLS on every hop. Copy this folder to one beside it, and
# set your images and your host here and your networks in network.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hasp
resources:
  - ../../base
  - backup.yaml
  - network.yaml
images:
  - {name: hasp-gateway, newName: hasp-gateway, newTag: dev}
  - {name: hasp-auth, newName: hasp-auth, newTag: dev}
  - {name: hasp-vault, newName: hasp-vault, newTag: dev}
  - {name: hasp-org, newName: hasp-org, newTag: dev}
  - {name: hasp-invite, newName: hasp-invite, newTag: dev}
  - {name: hasp-mail, newName: hasp-mail, newTag: dev}
  - {name: hasp-standalone, newName: hasp-standalone, newTag: dev}
configMapGenerator:
  - name: hasp-settings
    behavior: merge
    literals:
      - HASP_PUBLIC_URL=https://hasp.example.com
      - HASP_MAIL_FROM=hasp@example.com
      - HASP_AUTH_URL=https://hasp-auth:8420
      - HASP_VAULT_URL=https://hasp-vault:8420
      - HASP_ORG_URL=https://hasp-org:8420
      - HASP_INVITE_URL=https://hasp-invite:8420
patches:
  - target: {kind: Ingress}
    patch: |
      - {op: replace, path: /spec/tls/0/hosts/0, value: hasp.example.com}
      - {op: replace, path: /spec/rules/0/host, value: hasp.example.com}
  - path: ingress.yaml
  - path: certificates.yaml
  - path: tls.yaml
    target: {kind: Deployment}
  - target: {kind: Service}
    patch: |
      - {op: replace, path: /spec/ports/0/appProtocol, value: https}
