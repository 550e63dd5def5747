#!/usr/bin/env bash
# One solve on all the nodes of an allocation, over TLS. The first node coordinates, and the others are workers.
# whittle-node must be on the PATH, and the working folder shared between the nodes.
#
#   sbatch --nodes 8 whittle.sbatch MODEL.mzn DATA.dzn [FLAG...]
#
# Two minutes before its time is up, the job saves its progress. Submit it again to resume.
#SBATCH --job-name=whittle
#SBATCH --nodes=2
#SBATCH --exclusive
#SBATCH --time=01:00:00
#SBATCH --signal=B:TERM@120
set -euo pipefail

export WHITTLE_TLS=$PWD/whittle-tls-$SLURM_JOB_ID
export WHITTLE_CHECKPOINT=${WHITTLE_CHECKPOINT:-$PWD/$SLURM_JOB_NAME.checkpoint}
host=$(hostname)
port=$((20000 + SLURM_JOB_ID % 10000))
workers=$((SLURM_JOB_NUM_NODES - 1))

finish() {
  # shellcheck disable=SC2046
  kill $(jobs -p) 2>/dev/null || true
  wait
  rm -rf "$WHITTLE_TLS"
}

whittle-node certs "$WHITTLE_TLS" >&2
trap finish EXIT
trap 'exit 143' TERM

if ((workers > 0)); then
  # A node that fails must not take the step down: the coordinator gives its work to the others.
  WHITTLE_COORDINATOR=$host:$port srun --nodes "$workers" --ntasks "$workers" --exclude "$SLURMD_NODENAME" \
    --cpus-per-task "$SLURM_CPUS_ON_NODE" --no-kill --kill-on-bad-exit=0 whittle-node worker &
fi
WHITTLE_HOST=$host WHITTLE_PORT=$port whittle-node coordinator "$@" &
wait $!
