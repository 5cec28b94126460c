# Sends traces to the collector that HASP_OTLP_URL in hasp-settings names.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - network.yaml
patches:
  - target: {kind: Deployment, labelSelector: app.kubernetes.io/name=hasp}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value:
          name: HASP_OTLP_URL
          valueFrom: {configMapKeyRef: {name: hasp-settings, key: HASP_OTLP_URL}}
