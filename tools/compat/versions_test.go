package compat

import (
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	shapeKey = regexp.MustCompile(`,"shape":\{[^{}]*\}`)
	sumKey   = regexp.MustCompile(`"sha256":"\w{64}"\}\n$`)

	informationKey = regexp.MustCompile(`,"information":\{[^{}]*\}`)
	// These come last in a point, whose closing brace is indented by two spaces.
	testKeys = regexp.MustCompile(`(?s),\n   "trusted": .*?\n  \}`)
)

// asReleased takes out of the files that changed what later versions of their
// formats have added, so that all else in them is still compared.
func (r release) asReleased(o outcome) outcome {
	const part, simulation, floor = `{"format":"ccm-count-part","version":`, `{"format":"ccm-simulation","version":`, "{\n \"format\": \"ccm-floor\",\n \"version\": "
	if r != "7fbb8a7" {
		return o
	}
	for name, text := range o.changed {
		if rest, ok := strings.CutPrefix(text, part+"2"); ok {
			open := sumKey.ReplaceAllString(part+"1"+shapeKey.ReplaceAllString(rest, ""), `"sha256":"`)
			o.changed[name] = fmt.Sprintf("%s%x\"}\n", open, sha256.Sum256([]byte(open+`"}`)))
		} else if rest, ok := strings.CutPrefix(text, simulation+"2"); ok {
			o.changed[name] = simulation + "1" + informationKey.ReplaceAllString(rest, "")
		} else if rest, ok := strings.CutPrefix(text, floor+"2"); ok {
			o.changed[name] = floor + "1" + testKeys.ReplaceAllString(rest, "\n  }")
		} else if strings.HasSuffix(name, ".csv") {
			o.changed[name] = withoutNewColumns(text)
		}
	}
	return o
}

// withoutNewColumns cuts a table of rates before its column "channel".
func withoutNewColumns(text string) string {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) == 0 || !slices.Contains(lines[0], "channel") {
		return text
	}
	var cut bytes.Buffer
	w, kept := csv.NewWriter(&cut), slices.Index(lines[0], "channel")
	for _, line := range lines {
		_ = w.Write(line[:kept]) // a buffer takes anything
	}
	w.Flush()
	return cut.String()
}
