# It names no class, so the cluster's default controller takes it. The overlays set the host.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: hasp
  annotations:
    # An attachment may be 100 MiB, and a Padloc app sends it in base64.
    nginx.ingress.kubernetes.io/proxy-body-size: 140m
spec:
  tls:
    - hosts: [hasp.invalid]
      secretName: hasp-public-tls
  rules:
    - host: hasp.invalid
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: hasp-gateway
                port: {name: api}
