package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

func (c *collector) addSelection(selector *ast.SelectorExpr) {
	selection := c.info.Selections[selector]
	if selection == nil {
		return
	}
	route := follow(selection.Recv(), selection.Index())
	method, ok := selection.Obj().(*types.Func)
	if !ok {
		c.add("fields", selector, "", route.to(selection.Obj()))
		return
	}
	form := "value"
	if selection.Kind() == types.MethodExpr {
		form = "expression"
	}
	words := []string{form, route.to(method), route.adjustment(method)}
	// An interface may get one method from several that it embeds, and then any of them declares it.
	if receiverKind(method) != "interface" {
		place := c.files.PositionFor(method.Pos(), false)
		words = append(words, fmt.Sprintf("%s:%d:%d", filepath.Base(place.Filename), place.Line, place.Column))
	}
	c.add("methods", selector, "", strings.Join(words, " "))
}

// addDefinedType describes a package-level type: its method sets, what each name selects, and its layout.
func (c *collector) addDefinedType(spec *ast.TypeSpec) {
	object := c.info.Defs[spec.Name]
	if object == nil || object.Parent() != c.Scope() || spec.Assign.IsValid() {
		return
	}
	defined := object.Type()
	members := map[string]types.Object{}
	collectMembers(defined, members, map[types.Type]bool{})
	for _, star := range []string{"", "*"} {
		start := defined
		if star != "" {
			start = types.NewPointer(defined)
		}
		c.add("method sets", spec.Name, star, methodSet(start))
		for _, name := range slices.Sorted(maps.Keys(members)) {
			c.add("lookups", spec.Name, star+name, lookUp(start, members[name]))
		}
	}
	if spec.TypeParams != nil {
		return
	}
	for _, architecture := range []string{"amd64", "386"} {
		sizes := types.SizesFor("gc", architecture)
		if size := sizes.Sizeof(defined); size >= 0 {
			c.add("sizes", spec.Name, architecture, fmt.Sprintf("%d aligned to %d", size, sizes.Alignof(defined)))
		}
	}
}

func methodSet(start types.Type) string {
	var lines []string
	for selection := range types.NewMethodSet(start).Methods() {
		lines = append(lines, follow(start, selection.Index()).to(selection.Obj()))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func lookUp(start types.Type, member types.Object) string {
	found, index, indirect := types.LookupFieldOrMethod(start, false, member.Pkg(), member.Name())
	switch {
	case found != nil:
		return follow(start, index).to(found)
	case index != nil:
		return "ambiguous"
	case indirect:
		return "needsPointer"
	default:
		return "missing"
	}
}

// collectMembers finds every field and method at any depth, whether or not it can be selected.
func collectMembers(holder types.Type, members map[string]types.Object, seen map[types.Type]bool) {
	add := func(member types.Object) {
		if member.Name() != "_" {
			members[memberName(member)] = member
		}
	}
	if named, ok := types.Unalias(holder).(*types.Named); ok {
		if seen[named.Origin()] {
			return
		}
		seen[named.Origin()] = true
		for method := range named.Methods() {
			add(method)
		}
	}
	switch under := holder.Underlying().(type) {
	case *types.Interface:
		for method := range under.Methods() {
			add(method)
		}
	case *types.Struct:
		for field := range under.Fields() {
			add(field)
			if field.Embedded() {
				collectMembers(withoutPointer(field.Type()), members, seen)
			}
		}
	}
}

// route is the way through embedded fields to a member.
type route struct {
	fields []string
	end    types.Type
}

func follow(start types.Type, index []int) route {
	r := route{end: start}
	for _, place := range index[:len(index)-1] {
		field := withoutPointer(r.end).Underlying().(*types.Struct).Field(place)
		r = route{append(r.fields, field.Name()), field.Type()}
	}
	return r
}

// to gives "pointer shape.grow" or "field shape.size".
func (r route) to(member types.Object) string {
	kind := "field"
	if method, ok := member.(*types.Func); ok {
		kind = receiverKind(method)
	}
	return kind + " " + strings.Join(append(r.fields, memberName(member)), ".")
}

func (r route) adjustment(method *types.Func) string {
	_, holdsPointer := r.end.Underlying().(*types.Pointer)
	switch kind := receiverKind(method); {
	case kind == "pointer" && !holdsPointer:
		return "address"
	case kind == "value" && holdsPointer:
		return "dereference"
	default:
		return "none"
	}
}

func receiverKind(method *types.Func) string {
	receiver := method.Origin().Signature().Recv().Type()
	if types.IsInterface(receiver) {
		return "interface"
	}
	if _, ok := types.Unalias(receiver).(*types.Pointer); ok {
		return "pointer"
	}
	return "value"
}

func withoutPointer(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}
