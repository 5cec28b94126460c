apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../process
nameSuffix: -mail
labels:
  - pairs:
      app.kubernetes.io/component: mail
    includeSelectors: true
patches:
  - path: settings.yaml
