#!/usr/bin/env bash
# Runs one study on a Slurm allocation, with a Redis and a silo on each node that last as long as the job.
# TOWTANK_HEAD names the first node as the others reach it, and TOWTANK_LISTEN the address to listen on.
# If the time runs out, submit it again: the study resumes. towtank, redis-server and openssl must be on the path.
#
#   sbatch --nodes 8 cluster/towtank.sbatch STUDY.toml /shared/towtank
#
#SBATCH --job-name=towtank
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --no-kill
#SBATCH --time=04:00:00
#SBATCH --signal=TERM@90
set -euo pipefail

study=${1:?give the study file}
data=$(realpath "${2:?give a folder on the shared file system}")
scripts=${TOWTANK_CLUSTER_SCRIPTS:-$SLURM_SUBMIT_DIR/cluster}
head=${TOWTANK_HEAD:-$(hostname)}
port=$((20000 + SLURM_JOB_ID % 10000))

# The secrets are for this job alone. Every node must see the home folder.
secrets=$(mktemp -d "$HOME/.towtank-job.XXXXXX")
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -r "$secrets"' EXIT
"$scripts/make-certificates.sh" "$secrets" "$head"

redis-server "$secrets/redis.conf" --save '' --bind "${TOWTANK_LISTEN:-0.0.0.0}" --port 0 --tls-port "$port" \
  --tls-cert-file "$secrets/redis.crt" --tls-key-file "$secrets/redis.key" --tls-ca-cert-file "$secrets/ca.crt" &
sleep 2

cluster=(--redis "$head:$port" --redis-tls --redis-password-file "$secrets/redis-password"
  --cluster-id "job-$SLURM_JOB_ID" --tls-cert "$secrets/node.crt" --tls-key "$secrets/node.key" --tls-ca "$secrets/ca.crt")

# Without --no-kill, here and above, the failure of one node would end the step and the job.
srun --no-kill --kill-on-bad-exit=0 --cpus-per-task="$SLURM_CPUS_ON_NODE" \
  towtank silo "${cluster[@]}" --data "$data" --listen "${TOWTANK_LISTEN:-0.0.0.0}" &
towtank run "$study" "${cluster[@]}" --out "$data/$(basename "$study" .toml)"
