# A cluster on one Docker host, with mutual TLS and a Redis password. See docs/cluster.md.
#
#   cluster/make-certificates.sh cluster/secrets
#   docker compose up --detach --build --scale silo=4 silo
#   STUDY=quick-start docker compose run --rm runner
#   docker compose cp silo:/data/quick-start .
#
# cluster/compose-s3.yml puts an S3 store in place of the shared volume.

x-towtank: &towtank
  image: towtank
  build:
    context: .
    dockerfile: cluster/Dockerfile
  user: app
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  secrets: [ca.crt, node.crt, node.key, redis-password]

services:
  redis:
    image: redis:7-alpine
    user: redis
    cap_drop: [ALL]
    restart: unless-stopped
    command: >-
      redis-server /run/secrets/redis.conf --save '' --port 0 --tls-port 6379
      --tls-cert-file /run/secrets/redis.crt --tls-key-file /run/secrets/redis.key --tls-ca-cert-file /run/secrets/ca.crt
    secrets: [ca.crt, redis.crt, redis.key, redis.conf, redis-password]
    healthcheck:
      test: >-
        REDISCLI_AUTH=$$(cat /run/secrets/redis-password) redis-cli -p 6379 --tls --cacert /run/secrets/ca.crt
        --cert /run/secrets/redis.crt --key /run/secrets/redis.key ping | grep -q PONG
      interval: 5s
      retries: 5

  silo:
    <<: *towtank
    restart: unless-stopped
    command: >-
      silo --redis redis:6379 --redis-tls --redis-password-file /run/secrets/redis-password --cluster-id towtank
      --tls-cert /run/secrets/node.crt --tls-key /run/secrets/node.key --tls-ca /run/secrets/ca.crt
      --data ${DATA:-/data} --listen 0.0.0.0 --slots ${SLOTS:-1} --health-file /tmp/towtank-health
    volumes:
      - data:/data
    # A silo drains for 60 s.
    stop_grace_period: 80s
    depends_on:
      redis:
        condition: service_healthy
    healthcheck:
      test: find /tmp/towtank-health -mmin -1 | grep -q .
      interval: 5s
      start_period: 60s

  runner:
    <<: *towtank
    profiles: [run]
    command: >-
      run /studies/${STUDY:-quick-start}.toml --out ${DATA:-/data}/${STUDY:-quick-start}
      --redis redis:6379 --redis-tls --redis-password-file /run/secrets/redis-password --cluster-id towtank
      --tls-cert /run/secrets/node.crt --tls-key /run/secrets/node.key --tls-ca /run/secrets/ca.crt
    volumes:
      - data:/data
      - ${STUDIES:-./studies}:/studies:ro
    depends_on:
      redis:
        condition: service_healthy

volumes:
  data:

secrets:
  ca.crt:
    file: cluster/secrets/ca.crt
  node.crt:
    file: cluster/secrets/node.crt
  node.key:
    file: cluster/secrets/node.key
  redis.crt:
    file: cluster/secrets/redis.crt
  redis.key:
    file: cluster/secrets/redis.key
  redis.conf:
    file: cluster/secrets/redis.conf
  redis-password:
    file: cluster/secrets/redis-password
