# The gateway speaks only TLS. This is how ingress-nginx is told so; another controller needs its own words for it.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: hasp
  annotations:
    nginx.ingress.kubernetes.io/backend-protocol: HTTPS
    nginx.ingress.kubernetes.io/proxy-ssl-secret: hasp/hasp-tls-gateway
    nginx.ingress.kubernetes.io/proxy-ssl-name: hasp-gateway
    nginx.ingress.kubernetes.io/proxy-ssl-verify: "on"
