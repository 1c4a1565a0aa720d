package compat

// An API is listed in the manner of Go's own api/*.txt: each line is one feature
// on which a program can rely, so a compatible change only adds lines. The
// listing spells types itself, because go/types prints the names of parameters
// and of aliases, which may change, and prints them differently in each version.

import (
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// An api is the public packages of a module, by their paths within it.
type api map[string]*types.Package

// A lister makes the listing of one api.
type lister struct {
	// names has the one name by which each type of the module is spelled.
	names map[*types.TypeName]string
	// own tells the module's packages from all others.
	own func(*types.Package) bool
	// hidden has the types that a program can reach but not name.
	hidden   []*types.Named
	features []string
}

// list returns the sorted features. A type keeps the name under which the earlier
// listing defines it, so it may move to another package and leave an alias behind.
func (a api) list(earlier []string) []string {
	objects := map[string]types.Object{}
	public := map[*types.Package]bool{}
	l := &lister{names: map[*types.TypeName]string{}, own: func(p *types.Package) bool {
		return public[p] || p != nil && isInternal(p.Path())
	}}
	for path, p := range a {
		public[p] = true
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				objects[path+"."+name] = object
			}
		}
	}
	sorted := slices.Sorted(maps.Keys(objects))

	defined := map[string]bool{}
	for _, feature := range earlier {
		if name, rest, _ := strings.Cut(feature, " "); strings.HasPrefix(rest, "type ") {
			defined[name] = true
		}
	}
	for _, preferred := range []func(string, *types.TypeName) bool{
		func(name string, _ *types.TypeName) bool { return defined[name] },
		func(_ string, object *types.TypeName) bool { return !object.IsAlias() },
		func(string, *types.TypeName) bool { return true },
	} {
		for _, name := range sorted {
			if object, ok := objects[name].(*types.TypeName); ok && preferred(name, object) {
				l.adopt(name, object)
			}
		}
	}

	for _, name := range sorted {
		l.object(name, objects[name])
	}
	for i := 0; i < len(l.hidden); i++ { // it grows
		l.definition(l.names[l.hidden[i].Obj()], l.hidden[i])
	}
	slices.Sort(l.features)
	return slices.Compact(l.features)
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// adopt gives a name to the type that the object denotes, if it is the module's and has none.
func (l *lister) adopt(name string, object *types.TypeName) {
	named, ok := types.Unalias(object.Type()).(*types.Named)
	if ok && named.TypeArgs().Len() == 0 && l.own(named.Obj().Pkg()) && l.names[named.Obj()] == "" {
		l.names[named.Obj()] = name
	}
}

func (l *lister) add(name, format string, args ...any) {
	l.features = append(l.features, name+" "+fmt.Sprintf(format, args...))
}

func (l *lister) object(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		l.add(name, "const %s = %s", l.spell(object.Type()), object.Val().ExactString())
	case *types.Var:
		l.add(name, "var %s", l.spell(object.Type()))
	case *types.Func:
		l.add(name, "func%s", l.signature(object.Signature()))
	case *types.TypeName:
		if named, ok := types.Unalias(object.Type()).(*types.Named); ok && l.names[named.Obj()] == name {
			l.definition(name, named)
		} else {
			l.add(name, "alias %s", l.spell(object.Type()))
		}
	}
}

func (l *lister) definition(name string, named *types.Named) {
	var shape string
	switch under := named.Underlying().(type) {
	case *types.Struct:
		shape = "struct"
		l.fields(name, named, under, map[*types.Struct]bool{})
		if types.Comparable(named) {
			l.add(name, "comparable")
		}
	case *types.Interface:
		// A new method breaks the programs that implement an interface, unless none can.
		shape = l.spell(under)
		for method := range under.Methods() {
			if !method.Exported() {
				shape = "sealed interface"
			}
		}
	default:
		shape = l.spell(under)
	}
	l.add(name, "type %s%s", l.typeParameters(named.TypeParams()), shape)

	ofValue := types.NewMethodSet(named)
	for method := range ofValue.Methods() {
		l.method(name, "method", method)
	}
	for method := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		if ofValue.Lookup(method.Obj().Pkg(), method.Obj().Name()) == nil {
			l.method(name, "pointer method", method)
		}
	}
}

func (l *lister) method(name, kind string, method *types.Selection) {
	if method.Obj().Exported() {
		l.add(name, "%s %s%s", kind, method.Obj().Name(), l.signature(method.Type().(*types.Signature)))
	}
}

// fields lists the fields of s, and of the structs that it embeds, that a selector of outer reaches.
func (l *lister) fields(name string, outer *types.Named, s *types.Struct, seen map[*types.Struct]bool) {
	seen[s] = true
	for i := range s.NumFields() {
		field := s.Field(i)
		if reached, depth, _ := types.LookupFieldOrMethod(outer, true, field.Pkg(), field.Name()); field.Exported() && reached == field {
			kind := "field"
			if len(depth) > 1 {
				kind = "promoted field" // which a composite literal cannot set
			}
			l.add(name, "%s %s", kind, l.field(s, i))
		}
		inner := types.Unalias(field.Type())
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if inner, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() && !seen[inner] {
			l.fields(name, outer, inner, seen)
		}
	}
}

func (l *lister) field(s *types.Struct, i int) string {
	text := s.Field(i).Name() + " " + l.spell(s.Field(i).Type())
	if s.Field(i).Embedded() {
		text += " embedded"
	}
	if tag, ok := reflect.StructTag(s.Tag(i)).Lookup("json"); ok {
		text += fmt.Sprintf(" json:%q", tag)
	}
	return text
}

func (l *lister) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.Pointer:
		return "*" + l.spell(t.Elem())
	case *types.Slice:
		return "[]" + l.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), l.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", l.spell(t.Key()), l.spell(t.Elem()))
	case *types.Chan:
		arrow := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}
		return fmt.Sprintf("%s(%s)", arrow[t.Dir()], l.spell(t.Elem()))
	case *types.Signature:
		return "func" + l.signature(t)
	case *types.TypeParam:
		return fmt.Sprintf("$%d", t.Index())
	case *types.Struct:
		return "struct{" + join(t.NumFields(), "; ", func(i int) string { return l.field(t, i) }) + "}"
	case *types.Union:
		return join(t.Len(), " | ", func(i int) string {
			if t.Term(i).Tilde() {
				return "~" + l.spell(t.Term(i).Type())
			}
			return l.spell(t.Term(i).Type())
		})
	case *types.Interface:
		var elements []string
		for method := range t.Methods() {
			elements = append(elements, method.Name()+l.signature(method.Signature()))
		}
		if !t.IsMethodSet() {
			for embedded := range t.EmbeddedTypes() {
				elements = append(elements, l.spell(embedded))
			}
		}
		slices.Sort(elements)
		return "interface{" + strings.Join(elements, "; ") + "}"
	case *types.Named:
		if args := t.TypeArgs(); args.Len() > 0 {
			return l.name(t) + "[" + join(args.Len(), ", ", func(i int) string { return l.spell(args.At(i)) }) + "]"
		}
		return l.name(t)
	default:
		panic(fmt.Sprintf("the listing cannot spell a %T", t))
	}
}

func (l *lister) name(t *types.Named) string {
	object := t.Obj()
	switch {
	case object.Pkg() == nil:
		return object.Name()
	case !l.own(object.Pkg()):
		return object.Pkg().Path() + "." + object.Name()
	case l.names[object] == "":
		l.names[object] = "(hidden)." + object.Name()
		l.hidden = append(l.hidden, t.Origin())
	}
	return l.names[object]
}

func (l *lister) signature(s *types.Signature) string {
	params, results := s.Params(), s.Results()
	text := l.typeParameters(s.TypeParams()) + "(" + join(params.Len(), ", ", func(i int) string {
		if s.Variadic() && i == params.Len()-1 {
			return "..." + strings.TrimPrefix(l.spell(params.At(i).Type()), "[]")
		}
		return l.spell(params.At(i).Type())
	}) + ")"
	if results.Len() > 0 {
		text += " (" + join(results.Len(), ", ", func(i int) string { return l.spell(results.At(i).Type()) }) + ")"
	}
	return text
}

func (l *lister) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	return "[" + join(list.Len(), ", ", func(i int) string { return l.spell(list.At(i).Constraint()) }) + "]"
}

func join(n int, separator string, element func(int) string) string {
	elements := make([]string, n)
	for i := range elements {
		elements[i] = element(i)
	}
	return strings.Join(elements, separator)
}
