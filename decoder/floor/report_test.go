package floor

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ccm/ccm/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func sampleFile(t testing.TB) string {
	data, err := os.ReadFile("testdata/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestReadRefuses(t *testing.T) {
	good := sampleFile(t)
	if r, err := Read(strings.NewReader(good)); err != nil || len(r.Points) != 2 || r.Points[0].FER == 0 {
		t.Fatalf("the sample reads as %+v, %v", r, err)
	}
	change := func(old, new string) string { return strings.Replace(good, old, new, 1) }
	for _, c := range []struct{ text, want string }{
		{"", "not a floor estimate"},
		{good[:len(good)/2], "not a floor estimate"},
		{good + "{}", "not a floor estimate"},
		{`{"format":"other","points":3}`, `its format is "other"`},
		{`{"format":"ccm-floor","version":1}`, "no points"},
		{change(`"version": 1`, `"version": 3`), "version 3"},
		{change(`"count": "`, `"count": "-`), "positive whole number"},
		{change(`"a": 4`, `"a": 3`), "is not that of class"},
		{change(`"a": 4`, `"a": 6`), "out of order"},
		{change(`"fer": `, `"fer": -`), "outside its interval"},
		{change(`"ber": `, `"ber": -`), "BER is negative"},
		{change(`"hits": `, `"hits": 9999999`), "more hits than frames"},
	} {
		if _, err := Read(strings.NewReader(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sampleFile(f))
	f.Fuzz(func(t *testing.T, text string) {
		first, err := Read(strings.NewReader(text))
		if err != nil {
			return
		}
		var file bytes.Buffer
		if err := first.Write(&file); err != nil {
			t.Fatal(err)
		}
		second, err := Read(&file)
		if diff := cmp.Diff(first, second); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
	})
}
