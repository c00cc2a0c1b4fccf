# Silos keep nothing of their own, and find each other by their pods' addresses in Redis, so they need no service.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: towtank-silo
spec:
  replicas: 3
  selector:
    matchLabels: { app: towtank-silo }
  template:
    metadata:
      labels: { app: towtank-silo }
    spec:
      automountServiceAccountToken: false
      # A silo drains for 60 s.
      terminationGracePeriodSeconds: 80
      # The image's user "app".
      securityContext: { runAsNonRoot: true, runAsUser: 1654, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: silo
          image: towtank
          args:
            [
              silo, --redis, "redis:6379", --cluster-id, towtank,
              --redis-tls, --redis-password-file, /run/secrets/towtank/redis-password,
              --tls-cert, /run/secrets/towtank/node.crt, --tls-key, /run/secrets/towtank/node.key,
              --tls-ca, /run/secrets/towtank/ca.crt,
              --data, $(DATA), --listen, $(POD_IP), --port, "11111", --gateway-port, "30000",
              --health-file, /tmp/towtank-health,
            ]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          envFrom:
            - configMapRef: { name: towtank }
            - secretRef: { name: towtank-s3, optional: true }
          # A silo takes its slots and its memory from these limits.
          resources:
            limits: { cpu: "2", memory: 4Gi }
          readinessProbe:
            exec:
              command: [sh, -c, "find /tmp/towtank-health -mmin -1 | grep -q ."]
          securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: tls, mountPath: /run/secrets/towtank, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: towtank-tls }
