package compat

// JSON is stored key by key. A key is a path of names that passes through
// arrays, as in "classes.count". Its values are the whole output with everything
// else left out: the arrays on the way keep their lengths and their order, and _
// marks an object that lacks the key. So two outputs agree on each key of the
// first exactly if the second is the first with new keys, and a digest can stand
// for long values without forbidding additions.

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// A document is the JSON values that a line printed: one, unless it is a loop.
type document []any

// parseDocument returns nil for what is not JSON.
func parseDocument(text string) (d document) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber() // a float64 would round primes
	for {
		var object map[string]any
		if err := decoder.Decode(&object); err == io.EOF {
			return d
		} else if err != nil {
			return nil
		}
		d = append(d, object)
	}
}

// keys returns the abridged values of each key that leads to no further one.
func (d document) keys() map[string]string {
	keys := map[string]string{}
	var visit func(key string, value any)
	visit = func(key string, value any) {
		object, _ := value.(map[string]any)
		array, _ := value.([]any)
		for name, inner := range object {
			visit(strings.TrimPrefix(key+"."+name, "."), inner)
		}
		for _, inner := range array {
			visit(key, inner)
		}
		if _, known := keys[key]; !known && len(object)+len(array) == 0 {
			keys[key] = abridge(d.values(key))
		}
	}
	for _, value := range d {
		visit("", value)
	}
	return keys
}

func (d document) values(key string) string {
	return join(len(d), " ", func(i int) string { return project(d[i], strings.Split(key, ".")) })
}

// has tells whether some object has the key.
func (d document) has(key string) bool { return reaches([]any(d), strings.Split(key, ".")) }

func reaches(value any, path []string) bool {
	if len(path) == 0 {
		return true
	}
	switch value := value.(type) {
	case []any:
		return slices.ContainsFunc(value, func(inner any) bool { return reaches(inner, path) })
	case map[string]any:
		inner, ok := value[path[0]]
		return ok && reaches(inner, path[1:])
	}
	return false
}

// quoting uses single quotes, which need no escape in the JSON of a record.
var quoting = strings.NewReplacer(`\`, `\\`, `'`, `\'`)

func project(value any, path []string) string {
	switch value := value.(type) {
	case []any:
		return "[" + join(len(value), ",", func(i int) string { return project(value[i], path) }) + "]"
	case map[string]any:
		if len(path) == 0 {
			return "{}"
		}
		if inner, ok := value[path[0]]; ok {
			return project(inner, path[1:])
		}
		return "_"
	}
	text := fmt.Sprint(value)
	if s, ok := value.(string); ok {
		text = "'" + quoting.Replace(s) + "'"
	} else if value == nil {
		text = "null"
	}
	if len(path) > 0 {
		return "(" + text + ")" // in place of an object on the way to the key
	}
	return text
}

func TestKeysAllowOnlyAdditions(t *testing.T) {
	long := strings.Repeat("7,", 100)
	sample := `{"free":true,"p":9007199254740993,"claim":null,"notes":[],"more":{},"code":{"n":5},` +
		`"classes":[{"a":4,"count":"0"},{"a":5,"count":"12","witness":[` + long + `8]}]}`
	want := outcome{stdout: sample}.answer()
	for _, test := range []struct {
		from, to   string
		compatible bool
	}{
		{`"free"`, `"new":1,"free"`, true},
		{`"a":5`, `"new":[{}],"a":5`, true},
		{`"more":{}`, `"more":{"new":1}`, true},
		{`"a":4,"count":"0"`, `"count": "0", "a": 4`, true},

		{`"free":true,`, ``, false},
		{`"claim":null,`, ``, false},
		{`"more":{},`, ``, false},
		{`true`, `"true"`, false},
		{`993`, `992`, false},
		{`"12"`, `12`, false},
		{`"notes":[]`, `"notes":null`, false},
		{`"notes":[]`, `"notes":[{}]`, false},
		{`{"n":5}`, `5`, false},
		{`,"count":"0"`, ``, false},
		{`7,8]`, `8,7]`, false},
		{`8]}]`, `8]},{"new":1}]`, false},
		{`8]}]}`, `8]}]} and text`, false},
	} {
		if strings.Count(sample, test.from) != 1 {
			t.Fatalf("%s is not in the sample exactly once", test.from)
		}
		problems := want.compare(outcome{stdout: strings.Replace(sample, test.from, test.to, 1)}, nothingExempt)
		if (problems == nil) != test.compatible {
			t.Errorf("%s changed to %s gives the problems %q", test.from, test.to, problems)
		}
	}
}
