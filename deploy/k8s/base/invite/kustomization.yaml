apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../process
nameSuffix: -invite
labels:
  - pairs:
      app.kubernetes.io/component: invite
    includeSelectors: true
patches:
  - path: settings.yaml
