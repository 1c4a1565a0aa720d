package cli

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"
)

// partSamples are shard 1/2 of these commands.
var partSamples = map[string]string{
	"count-v1.json":  "count -p 47 --array 5 --up-to 7,9 --method ccm",
	"search-v1.json": "count -p 13 --array 4 4,4 6,4 --method search",
	"rows-v1.json":   "design rows -p 47 -r 5 4,8 5,9 6,8 --top 3",
}

func partSample(name string) string { return filepath.Join("..", "resultfile", "testdata", name) }

func outputOf(t *testing.T, line string, more ...string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if Run(t.Context(), Process{Args: append(strings.Fields(line), more...), Stdout: &stdout, Stderr: &stderr}) == statusNoAnswer {
		t.Fatalf("%s: %s", line, &stderr)
	}
	return stdout.String()
}

// If the way to cut a job changes, this fails: by a refusal if the digest of the
// cut sees the change, and by a wrong answer if it does not.
func TestStoredPartsJoinFreshOnes(t *testing.T) {
	for name, command := range partSamples {
		fresh := filepath.Join(t.TempDir(), name)
		outputOf(t, command, "--shard", "2/2", "-o", fresh)
		if got, want := outputOf(t, "merge", fresh, partSample(name)), outputOf(t, command); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, want)
		}
	}
}
