#!/usr/bin/env bash
# An example Slurm job: sbatch launch/slurm-job.sh /path/to/vemdd solve --mesh hex:34x40 --tiles 32x32
#SBATCH --job-name=vemdd
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=8
#SBATCH --mem=0
#SBATCH --time=00:30:00
set -euo pipefail
vemdd=${1:?usage: sbatch slurm-job.sh /path/to/vemdd ARGUMENT...}
shift

# Build and fetch once, here, rather than on every rank.
"$vemdd" --version >&2
MPJ_HOME=$("$(readlink -f "$vemdd")-mpj-home")
export MPJ_HOME

# Rank 0 leaves its address in this folder, which all nodes must see.
export VEMDD_SHARED_DIR=${VEMDD_SHARED_DIR:-$PWD}

# Each task is a rank, with a thread for each of its cores.
srun --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" "$vemdd" "$@"
