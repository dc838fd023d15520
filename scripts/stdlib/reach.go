package main

import "go/types"

// api collects the package-level objects that must be described.
type api struct {
	objects map[*types.Package]map[types.Object]bool
	visited map[types.Type]bool
}

func newAPI() *api {
	return &api{objects: map[*types.Package]map[types.Object]bool{}, visited: map[types.Type]bool{}}
}

func (a *api) addPackage(pkg *types.Package) {
	a.objectsOf(pkg) // A package that exports nothing can still be imported.
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			a.addObject(object)
		}
	}
}

func (a *api) objectsOf(pkg *types.Package) map[types.Object]bool {
	if a.objects[pkg] == nil {
		a.objects[pkg] = map[types.Object]bool{}
	}
	return a.objects[pkg]
}

func (a *api) addObject(object types.Object) {
	if object.Pkg() != nil {
		a.objectsOf(object.Pkg())[object] = true
		a.addType(object.Type())
	}
}

func (a *api) addType(t types.Type) {
	if a.visited[t] {
		return
	}
	a.visited[t] = true
	switch t := t.(type) {
	case *types.Alias:
		a.addGeneric(t)
		a.addType(t.Rhs())
	case *types.Named:
		a.addGeneric(t)
		a.addType(definition(t.Origin()))
		for method := range t.Origin().Methods() {
			a.addType(method.Type())
		}
	case *types.Signature:
		for parameter := range t.TypeParams().TypeParams() {
			a.addType(parameter)
		}
		a.addType(t.Params())
		a.addType(t.Results())
	case *types.Tuple:
		for variable := range t.Variables() {
			a.addType(variable.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			a.addType(field.Type())
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			a.addType(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			a.addType(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			a.addType(term.Type())
		}
	case *types.TypeParam:
		a.addType(t.Constraint())
	case *types.Map:
		a.addType(t.Key())
		a.addType(t.Elem())
	case interface{ Elem() types.Type }:
		a.addType(t.Elem())
	}
}

// declared is an alias or a defined type.
type declared interface {
	Obj() *types.TypeName
	TypeParams() *types.TypeParamList
	TypeArgs() *types.TypeList
}

func (a *api) addGeneric(t declared) {
	a.addObject(t.Obj())
	for parameter := range t.TypeParams().TypeParams() {
		a.addType(parameter)
	}
	for argument := range t.TypeArgs().Types() {
		a.addType(argument)
	}
}

// definition is what follows the name in a type's declaration. That is its underlying type, unless the
// fields were declared in another package: spelled out here, unexported ones would change their owner.
func definition(t *types.Named) types.Type {
	structure, ok := t.Underlying().(*types.Struct)
	if !ok || structure.NumFields() == 0 || structure.Field(0).Pkg() == t.Obj().Pkg() {
		return t.Underlying()
	}
	owner := structure.Field(0).Pkg().Scope()
	for _, name := range owner.Names() {
		if other, ok := owner.Lookup(name).(*types.TypeName); ok && other.Exported() && other.Type().Underlying() == structure {
			return other.Type()
		}
	}
	return structure
}
