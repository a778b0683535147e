#!/usr/bin/env bash
#SBATCH --job-name=towpath-shard
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=01:00:00
# One task of the array that submit.sh starts. Arguments: SHARDS FOLDER PIPELINE [FLAGS...]
set -euo pipefail

count=$1
folder=${2:?}/${SLURM_ARRAY_TASK_ID:?}
shift 2

# A task that died on another node leaves its folder looking busy, and an older shard must not outlive a failed one.
rm -rf -- "$folder"
exec ${TOWPATH:-towpath} "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --no-report --out "$folder"
