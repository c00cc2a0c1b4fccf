# Redis and the silos of a cluster whose studies are in a bucket. Set the image and the bucket below, and then:
#
#   cluster/make-certificates.sh secrets && rm secrets/ca.key secrets/s3.env
#   kubectl create secret generic towtank-tls --from-file=secrets
#   kubectl create secret generic towtank-s3 --from-literal=AWS_ACCESS_KEY_ID=... --from-literal=AWS_SECRET_ACCESS_KEY=...
#   kubectl apply --kustomize cluster/kubernetes
#   kubectl scale deployment towtank-silo --replicas 16
#
# run.yaml then runs a study.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [redis.yaml, silos.yaml]
images:
  - name: towtank
    newName: registry.example.org/towtank
generatorOptions:
  disableNameSuffixHash: true
configMapGenerator:
  - name: towtank
    literals:
      - DATA=s3://towtank/studies
      - AWS_REGION=us-east-1
      # For any server but Amazon's, add AWS_ENDPOINT_URL.
