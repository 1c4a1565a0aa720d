#!/bin/bash
# Tests shard.sbatch on a real single-node Slurm. It needs root, Go, jq, iproute2
# and Debian's slurm-wlm and munge. The daemons run in a network namespace with
# only a loopback device, and keep their configuration, key and state in a
# temporary folder, so a Slurm that the machine already runs is not touched.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

if [ "${1:-}" != --inside ]; then
	[ "$(id -u)" = 0 ] || fail "run this as root"
	for tool in go jq ip unshare munged mungekey slurmctld slurmd sbatch; do
		command -v $tool >/dev/null || fail "$tool is not installed"
	done
	dir=$(mktemp -d)
	trap 'rm -rf "$dir"' EXIT
	(cd "$here/../.." && go build -o "$dir/bin/ccm" ./cmd/ccm)
	# With an empty environment, no variable of another cluster gets in.
	env -i PATH="$dir/bin:$PATH" unshare --net bash "$here/test.sh" --inside "$dir"
	exit
fi

dir=$2
cd "$dir"
ip link set lo up
# The resolver gives no IPv4 address on a host that has only 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
export SLURM_CONF=$dir/slurm.conf
cat >slurm.conf <<CONF
ClusterName=ccm
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdLogFile=$dir/slurmd.log
TmpFS=$dir
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=node Default=YES State=UP
CONF

# await COMMAND... gives a condition a minute.
await() {
	for _ in $(seq 300); do
		"$@" && return
		sleep 0.2
	done
	return 1
}
node_idle() { [ "$(sinfo -h -o %t 2>/dev/null)" = idle ]; }
queue_empty() { jobs=$(squeue -h) && [ -z "$jobs" ]; }

daemons=()
stop() {
	status=$?
	set +e
	if [ $status != 0 ]; then
		tail -n 8 ./*.log ./*.out >&2
		timeout 10 scancel --partition=main && await queue_empty
	fi
	for pid in "${daemons[@]}"; do
		kill "$pid"
		wait "$pid"
	done
	exit $status
}
trap stop EXIT
trap 'exit 1' INT TERM
# start COMMAND... runs a daemon. The last to start is the first to stop.
start() {
	"$@" >>daemons.log 2>&1 &
	daemons=($! "${daemons[@]}")
}

mungekey --create --keyfile="$dir/munge.key"
# --force lets the socket lie in a folder that only root may enter.
start munged --foreground --force --key-file="$dir/munge.key" --socket="$dir/munge.socket" \
	--pid-file="$dir/munged.pid" --seed-file="$dir/munged.seed"
await test -S munge.socket || fail "munged did not start"
start slurmctld -D
start slurmd -D -N node
await node_idle || fail "the node did not come up"

count=(count -p 47 --array 5 --up-to 7,11)
search=(count -p 13 --array 4 --up-to 6,6 --method branch)
rows=(design rows -p 67 -r 5 4,8 5,9 6,8)
shifts=(design lift --base 3x5 --girth 8 --up-to 8,3 --method exhaustive)
simulate=(simulate -p 17 --array 4 --ebn0 3,4 --frames 20000 --seed 7)

submit() { sbatch --quiet --array="$1" "$here/shard.sbatch" "${@:2}"; }
submit 1-4 count "${count[@]}"
submit 0-2 search "${search[@]}"
submit 5-20:7 rows "${rows[@]}"
submit 1-3 shifts "${shifts[@]}"
submit 1-3 simulate "${simulate[@]}"
submit 1,2,4 gaps "${count[@]}"
sbatch --quiet --array=1-2 --wrap="ccm ${count[*]} >unrelated-\$SLURM_ARRAY_TASK_ID.txt"
await queue_empty || fail "the jobs did not end"

# same FOLDER COMMAND... compares the merged parts with the command's own output.
same() {
	ccm merge "$1"/*.json --json >merged.txt
	ccm "${@:2}" --json >whole.txt
	cmp merged.txt whole.txt || fail "$1: the merged result differs"
	echo "ok: $1"
}
same count "${count[@]}"
same search "${search[@]}"
same rows "${rows[@]}"
same shifts "${shifts[@]}"

ccm merge simulate/*.json --json | jq -e .points >merged.txt
ccm "${simulate[@]}" --json | jq -e .points >whole.txt
cmp merged.txt whole.txt || fail "simulate: the merged result differs"
echo "ok: simulate"

rm count/3.json search/0.json search/2.json
submit 3 count "${count[@]}"
submit 0,2 search "${search[@]}"
submit 3 alone "${count[@]}"
await queue_empty || fail "the repeated tasks did not end"
same count "${count[@]}"
same search "${search[@]}"
[ -z "$(ls alone)" ] && grep -q 'has only task 3' slurm-*.out || fail "one task ran the whole job"
echo "ok: tasks are redone alone"

[ -z "$(ls gaps)" ] && grep -q 'has gaps' slurm-*.out || fail "an array with gaps was accepted"
echo "ok: an array with gaps is refused"

for task in 1 2; do
	ccm "${count[@]}" | cmp - unrelated-$task.txt || fail "a count in an unrelated array is not whole"
done
echo "ok: a count in an unrelated array is whole"

if ccm merge count/{1,2,4}.json 2>refusal.txt || ! grep -q 'missing: 3/4' refusal.txt; then
	fail "a missing shard was not named"
fi
echo "ok: a missing shard is refused"
