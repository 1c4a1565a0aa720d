// Package layout holds the project to the layout in docs/architecture.md.
package layout

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/ccm/ccm/internal/testenv"
)

// layers has the top folders from the bottom up. A folder imports only those of
// earlier layers.
var layers = [][]string{
	{"certs"}, {"graph", "poly"}, {"code"}, {"config"}, {"internal"},
	{"verify"}, {"decoder"}, {"design"}, {"audit"}, {"cmd"}, {"tools"},
}

const module = "github.com/ccm/ccm/"

// anywhere has the packages that any folder but certs may import.
var anywhere = []string{"internal/memory", "internal/parallel"}

// A source is a Go file. Its paths are relative to the top of the project.
type source struct {
	path    string
	imports []string // of our own packages
	hasInit bool
}

func (s source) isTest() bool { return strings.HasSuffix(s.path, "_test.go") }

func topOf(path string) string {
	top, _, _ := strings.Cut(path, "/")
	return top
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, topOf(path)) })
}

// readSources reads every file, whatever system or build tag it is for.
func readSources(t *testing.T) (sources []source) {
	root := os.DirFS(testenv.Root())
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) != ".go":
			return nil
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		s := source{path: name, hasInit: slices.ContainsFunc(file.Decls, isInit)}
		for _, spec := range file.Imports {
			if own, ok := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ok {
				s.imports = append(s.imports, own)
			}
		}
		sources = append(sources, s)
		return nil
	})
	if err != nil || !slices.ContainsFunc(sources, func(s source) bool { return s.imports != nil }) {
		t.Fatalf("no import of the project is found: %v", err)
	}
	return sources
}

func isInit(decl ast.Decl) bool {
	f, ok := decl.(*ast.FuncDecl)
	return ok && f.Recv == nil && f.Name.Name == "init"
}

func faults(sources []source) []string {
	return slices.Concat(wrongWay(sources), unshared(sources), registered(sources))
}

// wrongWay lets a test import any folder, as it must to find something
// independent to compare with.
func wrongWay(sources []source) (faults []string) {
	for _, s := range sources {
		if s.isTest() {
			continue
		}
		if layerOf(s.path) < 0 {
			faults = append(faults, fmt.Sprintf("%s is in a top folder that has no layer", s.path))
			continue
		}
		for _, imported := range s.imports {
			own := topOf(imported) == topOf(s.path)
			exempt := slices.Contains(anywhere, imported) && topOf(s.path) != "certs"
			if !own && !exempt && layerOf(imported) >= layerOf(s.path) {
				faults = append(faults, fmt.Sprintf("%s imports %s, which is not below it", s.path, imported))
			}
		}
	}
	return faults
}

// unshared finds the packages of the top folder internal that have a single owner.
// A folder uses a package that it reaches through others in internal, too.
func unshared(sources []source) (faults []string) {
	shared := map[string][]string{} // the imports of each package in internal
	for _, s := range sources {
		if dir := path.Dir(s.path); topOf(dir) == "internal" && !s.isTest() {
			shared[dir] = append(shared[dir], s.imports...)
		}
	}
	users := map[string][]string{}
	var use func(top string, imports []string)
	use = func(top string, imports []string) {
		for _, imported := range imports {
			if topOf(imported) == "internal" && !slices.Contains(users[imported], top) {
				users[imported] = append(users[imported], top)
				use(top, shared[imported])
			}
		}
	}
	for _, s := range sources {
		if top := topOf(s.path); top != "internal" {
			use(top, s.imports)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(shared)) {
		if len(users[name]) < 2 && !slices.Contains(anywhere, name) {
			faults = append(faults, fmt.Sprintf("%s is used by %v alone: move it to its owner", name, users[name]))
		}
	}
	return faults
}

func registered(sources []source) (faults []string) {
	for _, s := range sources {
		if topOf(s.path) == "cmd" && s.hasInit {
			faults = append(faults, fmt.Sprintf("%s has an init function: commands are listed in one place", s.path))
		}
	}
	return faults
}

func TestLayout(t *testing.T) {
	for _, fault := range faults(readSources(t)) {
		t.Error(fault)
	}
}

func TestEachRuleCanFail(t *testing.T) {
	sources := readSources(t)
	for want, s := range map[string]source{
		"imports verify, which is not below":            {path: "internal/search/x.go", imports: []string{"verify"}},
		"imports poly, which is not below":              {path: "graph/x.go", imports: []string{"poly"}},
		"imports internal/prose, which is not below":    {path: "code/matfile/x.go", imports: []string{"internal/prose"}},
		"imports internal/parallel, which is not below": {path: "certs/x.go", imports: anywhere},
		"has no layer":                        {path: "util/x.go"},
		"internal/lonely is used by [] alone": {path: "internal/lonely/x.go"},
		"has an init function":                {path: "cmd/ccm/x.go", hasInit: true},
	} {
		found := faults(append(slices.Clone(sources), s))
		if !slices.ContainsFunc(found, func(fault string) bool { return strings.Contains(fault, want) }) {
			t.Errorf("%s: got %q, want %q", s.path, found, want)
		}
	}
	owned := []source{{path: "internal/lonely/x.go"}, {path: "verify/x.go", imports: []string{"internal/lonely"}}}
	if found := unshared(owned); len(found) != 1 {
		t.Errorf("a package with one owner gives %q", found)
	}
}
