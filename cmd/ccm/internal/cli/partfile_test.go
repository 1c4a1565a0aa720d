package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/verify"
)

// partSamples are shard 1/2 of these commands.
var partSamples = map[string]string{
	"count-v1.json":  "count -p 47 --array 5 --up-to 7,9 --method ccm",
	"search-v1.json": "count -p 13 --array 4 4,4 6,4 --method search",
	"rows-v1.json":   "design rows -p 47 -r 5 4,8 5,9 6,8 --top 3",
}

func partSample(name string) string { return filepath.Join("testdata", "parts", name) }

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

func readPart(data []byte) (*partFile, error) {
	stored, err := readStored(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return stored.part()
}

func TestAnyChangedDigitOfAPartIsRefused(t *testing.T) {
	for name := range partSamples {
		data, err := os.ReadFile(partSample(name))
		if err != nil {
			t.Fatal(err)
		}
		for i, c := range data {
			if '0' <= c && c <= '9' {
				data[i] ^= 1
				if _, err := readPart(data); err == nil {
					t.Errorf("%s is accepted with byte %d changed", name, i)
				}
				data[i] = c
			}
		}
	}
}

func FuzzReadPart(f *testing.F) {
	for name := range partSamples {
		data, err := os.ReadFile(partSample(name))
		if err != nil {
			f.Fatal(err)
		}
		file, err := readPart(data)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
		f.Add(bytes.Replace(file.Part, []byte(`"1/2"`), []byte(`"1/1"`), 1))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		// The library reads the inner part with no checksum in front of it.
		if count := new(verify.Part); count.UnmarshalJSON(data) == nil {
			if results, err := count.Results(); err == nil && len(results) == 0 {
				t.Error("a count has no class")
			}
		}
		if rows := new(design.RowsPart); rows.UnmarshalJSON(data) == nil {
			if c, err := design.MergeRows(rows); err == nil && len(c.Free)+len(c.Ranking) == 0 {
				t.Error("a search has no RSF")
			}
		}
		file, err := readPart(data)
		if err != nil {
			return
		}
		var written bytes.Buffer
		if err := file.write(&written); err != nil {
			t.Fatal(err)
		}
		if again, err := readPart(written.Bytes()); err != nil || again.Sum != file.Sum {
			t.Errorf("the part does not survive writing: %v", err)
		}
	})
}
