apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../process
nameSuffix: -org
labels:
  - pairs:
      app.kubernetes.io/component: org
    includeSelectors: true
patches:
  - path: settings.yaml
