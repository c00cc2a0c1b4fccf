# An option for docker-compose.yml: the studies go to a MinIO server, and the silos share no files.
#
#   cluster/make-certificates.sh cluster/secrets
#   export COMPOSE_FILE=docker-compose.yml:cluster/compose-s3.yml DATA=s3://towtank/studies
#   docker compose up --detach --build --scale silo=4 silo
#   STUDY=quick-start docker compose run --rm runner
#   docker compose run --rm runner export $DATA/quick-start > points.csv
#
# Compose cannot take a volume away from a service, so the shared one is still mounted. Nothing is written to it.

x-uses-store: &uses-store
  env_file: cluster/secrets/s3.env
  environment:
    AWS_ENDPOINT_URL: http://store:9000
    AWS_EC2_METADATA_DISABLED: "true"
  depends_on:
    store:
      condition: service_healthy

services:
  store:
    image: ${MINIO_IMAGE:-quay.io/minio/minio:RELEASE.2025-09-07T16-13-09Z}
    restart: unless-stopped
    cap_drop: [ALL]
    env_file: cluster/secrets/s3.env
    # A folder in MinIO's data directory is a bucket.
    entrypoint: ["sh", "-c", "mkdir -p /store/towtank && exec minio server /store"]
    volumes:
      - store:/store
    healthcheck:
      test: ["CMD", "mc", "ready", "local"]
      interval: 5s
      retries: 5

  silo: *uses-store
  runner: *uses-store

volumes:
  store:
