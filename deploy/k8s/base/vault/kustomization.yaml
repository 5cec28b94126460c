apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../process
nameSuffix: -vault
labels:
  - pairs:
      app.kubernetes.io/component: vault
    includeSelectors: true
patches:
  - path: settings.yaml
