package main

import (
	"bytes"
	"fmt"
	"go/constant"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// describe prints the chosen objects of a package as one Go file, a declaration to a line.
func describe(pkg *types.Package, objects map[types.Object]bool) string {
	p := &printer{pkg: pkg, imports: map[string]*types.Package{}}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); objects[object] {
			p.declare(object)
		}
	}

	header := fmt.Sprintf("package %s\n", pkg.Name())
	for _, name := range slices.Sorted(maps.Keys(p.imports)) {
		if imported := p.imports[name]; imported.Name() == name {
			header += fmt.Sprintf("import %q\n", imported.Path())
		} else {
			header += fmt.Sprintf("import %s %q\n", name, imported.Path())
		}
	}
	return header + p.body.String()
}

type printer struct {
	pkg     *types.Package
	imports map[string]*types.Package
	body    bytes.Buffer
}

func (p *printer) declare(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		annotation := " " + p.typeText(object.Type())
		if strings.HasPrefix(annotation, " untyped ") {
			annotation = ""
		}
		p.line("const %s%s = %s", object.Name(), annotation, literal(object))
	case *types.Var:
		p.line("var %s %s", object.Name(), p.typeText(object.Type()))
	case *types.Func:
		p.function("", object)
	case *types.TypeName:
		p.declareType(object)
	}
}

func (p *printer) declareType(object *types.TypeName) {
	switch t := object.Type().(type) {
	case *types.Alias:
		p.line("type %s%s = %s", object.Name(), p.typeParameters(t.TypeParams()), p.typeText(t.Rhs()))
	case *types.Named:
		p.line("type %s%s %s", object.Name(), p.typeParameters(t.TypeParams()), p.typeText(definition(t)))
		for method := range t.Methods() {
			receiver := method.Signature().Recv()
			p.function("("+strings.TrimSpace(receiver.Name()+" "+p.typeText(receiver.Type()))+") ", method)
		}
	}
}

func (p *printer) function(receiver string, function *types.Func) {
	var signature bytes.Buffer
	types.WriteSignature(&signature, function.Signature(), p.qualify)
	p.line("func %s%s%s", receiver, function.Name(), &signature)
}

func (p *printer) typeParameters(list *types.TypeParamList) string {
	var parameters []string
	for parameter := range list.TypeParams() {
		parameters = append(parameters, parameter.Obj().Name()+" "+p.typeText(parameter.Constraint()))
	}
	if parameters == nil {
		return ""
	}
	return "[" + strings.Join(parameters, ", ") + "]"
}

func (p *printer) typeText(t types.Type) string {
	return types.TypeString(t, p.qualify)
}

// qualify imports a package under its own name, numbered if that is taken.
func (p *printer) qualify(other *types.Package) string {
	if other == p.pkg {
		return ""
	}
	name := other.Name()
	for number := 2; p.pkg.Scope().Lookup(name) != nil || p.imports[name] != nil && p.imports[name] != other; number++ {
		name = other.Name() + strconv.Itoa(number)
	}
	p.imports[name] = other
	return name
}

func (p *printer) line(format string, arguments ...any) {
	fmt.Fprintf(&p.body, format+"\n", arguments...)
}

// literal spells a constant's exact value so that an untyped one keeps its kind.
func literal(c *types.Const) string {
	text := c.Val().ExactString()
	switch c.Type() {
	case types.Typ[types.UntypedRune]:
		code, _ := constant.Int64Val(c.Val())
		if quoted := strconv.QuoteRuneToASCII(rune(code)); quoted != `'\ufffd'` || code == 0xFFFD {
			return quoted
		}
		return `'\x00' + ` + text
	case types.Typ[types.UntypedFloat]:
		if !strings.ContainsAny(text, "./") {
			return text + ".0"
		}
	}
	if numerator, denominator, ok := strings.Cut(text, "/"); ok && c.Val().Kind() == constant.Float {
		return numerator + ".0 / " + denominator + ".0"
	}
	return text
}
