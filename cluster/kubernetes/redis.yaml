# Redis holds only the list of silos, so it has no volume: if it comes back empty, the silos join again.
apiVersion: v1
kind: Service
metadata:
  name: redis
spec:
  selector: { app: towtank-redis }
  ports:
    - port: 6379
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: towtank-redis
spec:
  replicas: 1
  # Two at once would be two lists.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: towtank-redis }
  template:
    metadata:
      labels: { app: towtank-redis }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 999, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: redis
          image: redis:7-alpine
          command:
            [
              redis-server, /run/secrets/towtank/redis.conf, --save, "", --port, "0", --tls-port, "6379",
              --tls-cert-file, /run/secrets/towtank/redis.crt, --tls-key-file, /run/secrets/towtank/redis.key,
              --tls-ca-cert-file, /run/secrets/towtank/ca.crt,
            ]
          readinessProbe:
            tcpSocket: { port: 6379 }
          resources:
            requests: { cpu: 100m, memory: 64Mi }
          securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: tls, mountPath: /run/secrets/towtank, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: towtank-tls }
