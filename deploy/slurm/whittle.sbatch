#!/usr/bin/env bash
# One solve on all the nodes of an allocation, over TLS. The first node coordinates, and the others are workers.
# whittle-node must be on the PATH, and the working folder shared between the nodes.
#
#   sbatch --nodes 8 whittle.sbatch MODEL.mzn DATA.dzn [FLAG...]
#
# Two minutes before its time is up, the job saves its progress. Submit it again to resume. A requeued job resumes by
# itself, and appends to its output. WHITTLE_HOST may name the first node's address on another network than Slurm's.
#SBATCH --job-name=whittle
#SBATCH --nodes=2
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --no-kill
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --time=01:00:00
#SBATCH --signal=B:TERM@120
set -euo pipefail

export WHITTLE_TLS=$PWD/whittle-tls-$SLURM_JOB_ID
export WHITTLE_CHECKPOINT=${WHITTLE_CHECKPOINT:-$PWD/$SLURM_JOB_NAME.checkpoint}
host=${WHITTLE_HOST:-}
unset WHITTLE_HOST
port=$((20000 + SLURM_JOB_ID % 10000))
workers=$((SLURM_JOB_NUM_NODES - 1))

finish() {
  # shellcheck disable=SC2046
  kill $(jobs -p) 2>/dev/null || true
  wait
  rm -rf "$WHITTLE_TLS"
}

# With --no-kill, Slurm 22.05 lets a job idle to its time limit when the node of this script is lost.
requeue_once_lost() {
  local nodes
  while sleep 60; do
    nodes=$(squeue --noheader --jobs "$SLURM_JOB_ID" --format %N) || continue
    nodes=$(scontrol show hostnames "$nodes") || continue
    [[ -z $nodes ]] || grep -Fqx "$1" <<<"$nodes" || exec scontrol requeue "$SLURM_JOB_ID"
  done
}

# A requeued job keeps its id, and its first node may have died without cleaning up.
rm -rf "$WHITTLE_TLS"
whittle-node certs "$WHITTLE_TLS" >&2
trap finish EXIT
trap 'exit 143' TERM

if ((workers > 0)); then
  # This node's own name may resolve to a loopback address here, so ask another node where a step comes from.
  [[ $host ]] || host=$(srun --nodes 1 --ntasks 1 --exclude "$SLURMD_NODENAME" printenv SLURM_LAUNCH_NODE_IPADDR)
  if [[ $host == *:* ]]; then coordinator=[$host]:$port; else coordinator=$host:$port; fi
  # A node that fails must not take the step down: the coordinator gives its work to the others.
  WHITTLE_COORDINATOR=$coordinator srun --nodes "$workers" --ntasks "$workers" --exclude "$SLURMD_NODENAME" \
    --overlap --whole --cpu-bind=none --no-kill --kill-on-bad-exit=0 --wait=0 whittle-node worker &
  srun --overlap --nodes 1 --ntasks 1 --exclude "$SLURMD_NODENAME" \
    bash -c "$(declare -f requeue_once_lost); requeue_once_lost $SLURMD_NODENAME" &
fi
WHITTLE_HOST=${host:-127.0.0.1} WHITTLE_PORT=$port whittle-node coordinator "$@" &
wait $!
