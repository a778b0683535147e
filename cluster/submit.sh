#!/usr/bin/env bash
# Runs a simulation on Slurm: a job array with one shard to a task, then a job that merges them.
#
#   cluster/submit.sh SHARDS OUT PIPELINE [FLAGS...]
#
# The results go to OUT, and the shards and logs to OUT-shards. Give no --out, --shard or --threads.
#   TOWPATH   the command, if it is not `towpath` on the PATH: "npx towpath"
#   ONLY      the shards to run again after a failure: 3,7
# sbatch's own variables, such as SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_TIMELIMIT, apply to both jobs.
set -euo pipefail

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: $0 SHARDS OUT PIPELINE [FLAGS...]" >&2
  exit 2
fi
count=$1
out=${2%/}
shift 2
scripts=$(dirname "${BASH_SOURCE[0]}")
export TOWPATH=${TOWPATH:-towpath}

# A mistake in the flags is found here, and not by every task after its wait in the queue.
$TOWPATH "$@" --shard "1/$count" --threads 1 --out "$out" --check >/dev/null

mkdir -p "$out-shards"
array=$(sbatch --parsable --array="${ONLY:-1-$count}" --output="$out-shards/%a.log" \
  "$scripts/shard.sbatch" "$count" "$out-shards" "$@")
array=${array%%;*}
merge=$(sbatch --parsable --dependency="afterok:$array" --kill-on-invalid-dep=yes --output="$out-shards/merge.log" \
  "$scripts/merge.sbatch" "$count" "$out-shards" "$out")
echo "Job $array runs the shards, and job ${merge%%;*} will merge them into $out. The logs are in $out-shards."
