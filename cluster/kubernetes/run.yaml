# Runs one study on the cluster. Set the image as in kustomization.yaml, and then:
#
#   kubectl create configmap towtank-study --from-file=study.toml
#   kubectl create --filename cluster/kubernetes/run.yaml
#
# A config map holds at most 1 MiB. For a larger hull file, mount a volume at /studies instead.
apiVersion: batch/v1
kind: Job
metadata:
  generateName: towtank-run-
spec:
  # The same command resumes the study, so a lost pod is started again. Exit codes 1 and 2 would only come again.
  podFailurePolicy:
    rules:
      - action: FailJob
        onExitCodes: { operator: In, values: [1, 2] }
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true, runAsUser: 1654, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: run
          image: registry.example.org/towtank
          args:
            [
              run, /studies/study.toml, --out, $(DATA)/study, --redis, "redis:6379", --cluster-id, towtank,
              --redis-tls, --redis-password-file, /run/secrets/towtank/redis-password,
              --tls-cert, /run/secrets/towtank/node.crt, --tls-key, /run/secrets/towtank/node.key,
              --tls-ca, /run/secrets/towtank/ca.crt,
            ]
          envFrom:
            - configMapRef: { name: towtank }
            - secretRef: { name: towtank-s3, optional: true }
          securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: tls, mountPath: /run/secrets/towtank, readOnly: true }
            - { name: study, mountPath: /studies, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: towtank-tls }
        - name: study
          configMap: { name: towtank-study }
