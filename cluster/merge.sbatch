#!/usr/bin/env bash
#SBATCH --job-name=towpath-merge
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --time=00:30:00
# Joins the shards once every task of the array has succeeded. Arguments: SHARDS FOLDER OUT
set -euo pipefail

folders=()
for ((shard = 1; shard <= $1; shard++)); do folders+=("$2/$shard"); done
exec ${TOWPATH:-towpath} merge "${folders[@]}" --out "$3"
