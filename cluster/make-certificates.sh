#!/usr/bin/env bash
# Makes a cluster's secrets in a folder: an authority, a certificate for its silos and clients, and a certificate
# and a password for Redis. Files that exist are kept, so delete a certificate to have it issued again.
#
#   cluster/make-certificates.sh FOLDER [REDIS_HOST_OR_ADDRESS ...]
set -euo pipefail

folder=${1:?usage: make-certificates.sh FOLDER [REDIS_HOST_OR_ADDRESS ...]}
shift
redis_names="DNS:redis,DNS:localhost,IP:127.0.0.1"
for name in "$@"; do
  if [[ $name =~ ^[0-9.]+$ || $name == *:* ]]; then redis_names+=",IP:$name"; else redis_names+=",DNS:$name"; fi
done

umask 077
mkdir -p "$folder"
chmod 700 "$folder"
cd "$folder"

new_key() { openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1"; }

issue() {
  local name=$1 alternative_names=$2
  [ -f "$name.crt" ] && return
  new_key "$name.key"
  openssl req -new -key "$name.key" -subj "/CN=towtank $name" |
    openssl x509 -req -CA ca.crt -CAkey ca.key -set_serial "0x$(openssl rand -hex 16)" -days 825 -out "$name.crt" \
      -extfile <(printf 'subjectAltName=%s\nextendedKeyUsage=serverAuth,clientAuth\nbasicConstraints=CA:FALSE\n' "$alternative_names")
}

if [ ! -f ca.crt ]; then
  new_key ca.key
  openssl req -x509 -new -key ca.key -subj "/CN=towtank authority" -days 3650 -out ca.crt \
    -addext keyUsage=critical,keyCertSign
fi
issue node DNS:towtank
issue redis "$redis_names"
[ -f redis-password ] || openssl rand -hex 24 >redis-password
# The keys of an S3 store that is started for the cluster, as cluster/compose-s3.yml does.
[ -f s3.env ] || {
  secret=$(openssl rand -hex 24)
  printf '%s\n' MINIO_ROOT_USER=towtank "MINIO_ROOT_PASSWORD=$secret" \
    AWS_ACCESS_KEY_ID=towtank "AWS_SECRET_ACCESS_KEY=$secret" >s3.env
}
echo "requirepass $(cat redis-password)" >redis.conf

# Containers read these as users of their own. On this machine the closed folder protects them.
chmod 644 ca.crt node.crt node.key redis.crt redis.key redis-password redis.conf
echo "The secrets are in $PWD. No silo or client needs ca.key: keep it apart."
