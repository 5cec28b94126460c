# Each process has a certificate of its own, for the name of its Service.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-gateway
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-gateway, defaultMode: 0440}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-auth
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-auth, defaultMode: 0440}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-vault
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-vault, defaultMode: 0440}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-org
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-org, defaultMode: 0440}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-invite
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-invite, defaultMode: 0440}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: hasp-mail
spec:
  template:
    spec:
      volumes:
        - name: tls
          secret: {secretName: hasp-tls-mail, defaultMode: 0440}
