package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// await waits until a file matches the pattern.
func await(t *testing.T, pattern string) {
	t.Helper()
	for range 4000 {
		if matches, _ := filepath.Glob(pattern); len(matches) > 0 {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	t.Fatalf("no file matches %s", pattern)
}

// shell runs a script in a folder, and returns all that it prints and its exit status.
func shell(t *testing.T, dir, script string, env ...string) (string, int) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs a Unix shell")
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	output, _ := cmd.CombinedOutput()
	return string(output), cmd.ProcessState.ExitCode()
}

func TestOneProcessWritesAFileUntilItIsKilled(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "s.json")
	job := func(frames string) *exec.Cmd {
		return exec.CommandContext(t.Context(), "ccm", "simulate", "--threads=1", "-p=11", "--array=3", "--ebn0=9", "--frames", frames, "-o", path)
	}
	first := job("1e12")
	if err := first.Start(); err != nil {
		t.Fatal(err)
	}
	await(t, path)
	// Not even force takes a file from a running job.
	second := job("1e12")
	second.Args = append(second.Args, "--force")
	if output, _ := second.CombinedOutput(); second.ProcessState.ExitCode() != 2 || !bytes.Contains(output, []byte("another ccm is writing")) {
		t.Errorf("the second process ends with %v and %q", second.ProcessState, output)
	}
	first.Process.Kill()
	first.Wait()
	third := job("1e12")
	third.Args = append(third.Args, "--timeout=0.3")
	if output, _ := third.CombinedOutput(); !bytes.Contains(output, []byte("timed out after 300ms: there is no answer; the same command resumes from")) {
		t.Errorf("after the kill, a run prints %q", output)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestStandardOutputAsAFileAppendsToALog(t *testing.T) {
	for _, name := range []string{"/dev/stdout", "/dev/fd/1", "/dev/fd/3 3>>log"} {
		got, _ := shell(t, t.TempDir(), "echo before >log; ccm export -p 3 --array 2 --to qc -o "+name+" >>log; echo after >>log; cat log")
		if !strings.HasPrefix(got, "before\n3 2 3\n0 0 0\n") || !strings.HasSuffix(got, "as qc.\nafter\n") {
			t.Errorf("%s: the log is %q", name, got)
		}
	}
}

func TestTimeoutEndsABlockedRead(t *testing.T) {
	got, status := shell(t, t.TempDir(), "mkfifo pipe; ccm info pipe --timeout 50ms")
	if status != 2 || !strings.Contains(got, "timed out") {
		t.Errorf("status %d, %q", status, got)
	}
}

func TestSlurmScriptRedoesOneTask(t *testing.T) {
	script, err := filepath.Abs("../../examples/slurm/shard.sbatch")
	if err != nil {
		t.Fatal(err)
	}
	const job = "count -p 11 --array 3 --up-to 6,4"
	got, status := shell(t, t.TempDir(), `set -e
		task() { # ID MIN MAX FOLDER FLAGS...
			id=$1 min=$2 max=$3 folder=$4; shift 4
			SLURM_ARRAY_TASK_ID=$id SLURM_ARRAY_TASK_MIN=$min SLURM_ARRAY_TASK_MAX=$max SLURM_ARRAY_TASK_COUNT=$((max-min+1)) \
				sh "$SCRIPT" "$folder" $JOB "$@" >/dev/null
		}
		ccm $JOB >whole
		for i in 1 2 3 4; do task $i 1 4 parts; done
		rm parts/1.json parts/3.json parts/4.json
		task 1 1 1 parts
		task 3 3 3 parts --shard 3/4
		task 4 4 4 parts --shard slurm/4
		ccm merge parts/*.json | cmp - whole
		if task 3 3 3 alone; then exit 1; fi
		ls alone`, "SCRIPT="+script, "JOB="+job)
	if status != 0 || !strings.HasSuffix(got, "give --shard 3/n (see 'ccm count --help')\n") {
		t.Errorf("status %d, %q", status, got)
	}
}
