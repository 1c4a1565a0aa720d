#!/bin/sh
#SBATCH --job-name=ccm
#SBATCH --array=1-16
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Runs one shard of a ccm command in each task of a job array:
#
#   sbatch --cpus-per-task=8 shard.sbatch parts count -p 47 --array 5 --up-to 9,13
#   ccm merge parts/*.json
#
# The first argument is a folder that every node sees. To finish tasks that failed
# or ran out of time, submit the same line again, with the whole array or with just
# those tasks, as in --array=3,7. Each shard resumes from its file.
#
# A command with its own --shard i/n keeps it, and writes i.json.
set -eu
folder=$1
shift
mkdir -p "$folder"

shard='' previous=''
for argument; do
	case $previous in --shard) shard=$argument ;; esac
	case $argument in --shard=*) shard=${argument#*=} ;; esac
	previous=$argument
done

# Slurm tells a task only of its own array. The folder remembers the array that made
# its parts, so that a task which is submitted again has the shard that it had then.
recall_array() {
	record=$folder/.array
	set -- "$folder"/*.json
	if [ ! -e "$1" ]; then
		echo "${SLURM_ARRAY_TASK_COUNT-} ${SLURM_ARRAY_TASK_MIN-} ${SLURM_ARRAY_TASK_MAX-} ${SLURM_ARRAY_TASK_STEP-}" >"$record.$SLURM_ARRAY_TASK_ID"
		mv "$record.$SLURM_ARRAY_TASK_ID" "$record"
	elif [ -e "$record" ]; then
		read -r SLURM_ARRAY_TASK_COUNT SLURM_ARRAY_TASK_MIN SLURM_ARRAY_TASK_MAX SLURM_ARRAY_TASK_STEP <"$record"
		export SLURM_ARRAY_TASK_COUNT SLURM_ARRAY_TASK_MIN SLURM_ARRAY_TASK_MAX SLURM_ARRAY_TASK_STEP
	fi
}

case $shard in
'')
	part=${SLURM_ARRAY_TASK_ID:?use sbatch --array, or give the command --shard i/n}
	recall_array
	set -- "$@" --shard slurm
	;;
slurm*) part=${SLURM_ARRAY_TASK_ID:?use sbatch --array} ;;
*) part=${shard%%/*} ;;
esac
# With exec, Slurm's SIGTERM reaches ccm, which then saves a checkpoint.
exec ccm "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$folder/$part.json"
