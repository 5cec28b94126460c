apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../process
nameSuffix: -auth
labels:
  - pairs:
      app.kubernetes.io/component: auth
    includeSelectors: true
patches:
  - path: settings.yaml
