package main

import (
	"encoding/hex"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
	"unicode/utf16"
)

// collector gathers the facts of one file.
type collector struct {
	*checkedPackage
	file *token.File
	// units gives the UTF-16 offset of each byte offset.
	units []int
	facts []fact
}

func factsOf(checked *checkedPackage, index int) []fact {
	file := checked.syntax[index]
	c := &collector{checkedPackage: checked, file: checked.files.File(file.Package), units: unitOffsets(checked.sources[index])}
	c.add("declarations", file.Name, "", c.outline(file))
	for _, declaration := range file.Decls {
		ast.PreorderStack(declaration, nil, func(node ast.Node, above []ast.Node) bool {
			switch node := node.(type) {
			case *ast.ImportSpec:
				return false
			case *ast.TypeSpec:
				c.addDefinedType(node)
			case ast.Expr:
				c.addExpression(node, above)
			}
			return true
		})
	}
	return c.facts
}

func (c *collector) add(topic string, node ast.Node, subject, answer string) {
	c.facts = append(c.facts, fact{topic, c.offset(node.Pos()), c.offset(node.End()), subject, answer})
}

func (c *collector) offset(position token.Pos) int {
	return c.units[c.file.Offset(position)]
}

func unitOffsets(source []byte) []int {
	units := make([]int, len(source)+1)
	count := 0
	for at, character := range string(source) {
		units[at] = count
		count += utf16.RuneLen(character)
	}
	units[len(source)] = count
	return units
}

// outline has a line for each function and for each spec.
func (c *collector) outline(file *ast.File) string {
	var lines []string
	add := func(kind token.Token, node ast.Node, names []*ast.Ident, detail string) {
		words := []string{kind.String(), fmt.Sprintf("%d-%d", c.offset(node.Pos()), c.offset(node.End()))}
		for _, name := range names {
			words = append(words, fmt.Sprintf("%s@%d", name.Name, c.offset(name.Pos())))
		}
		lines = append(lines, strings.Join(words, " ")+detail)
	}
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			add(token.FUNC, declaration, []*ast.Ident{declaration.Name}, c.functionDetail(declaration))
		case *ast.GenDecl:
			for _, spec := range declaration.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(token.TYPE, spec, []*ast.Ident{spec.Name}, when(spec.Assign.IsValid(), " assigns"))
				case *ast.ValueSpec:
					add(declaration.Tok, spec, spec.Names, when(len(spec.Values) > 0, " assigns"))
				}
			}
		}
	}
	return strings.Join(lines, "\n")
}

func (c *collector) functionDetail(function *ast.FuncDecl) string {
	detail := when(function.Type.TypeParams != nil, " generic")
	if function.Recv != nil {
		detail += " on " + receiverName(function.Recv.List[0].Type)
	}
	if function.Body != nil {
		detail += fmt.Sprintf(" body@%d", c.offset(function.Body.Pos()))
	}
	return detail
}

func receiverName(receiver ast.Expr) string {
	switch receiver := ast.Unparen(receiver).(type) {
	case *ast.StarExpr:
		return "*" + receiverName(receiver.X)
	case *ast.IndexExpr:
		return receiverName(receiver.X)
	case *ast.IndexListExpr:
		return receiverName(receiver.X)
	default:
		return types.ExprString(receiver)
	}
}

func (c *collector) addExpression(expression ast.Expr, above []ast.Node) {
	if selector, ok := expression.(*ast.SelectorExpr); ok {
		c.addSelection(selector)
	}
	recorded, ok := c.info.Types[expression]
	if !ok || !recorded.IsValue() && !recorded.IsVoid() {
		return
	}
	result := recorded.Type
	if c.isGenericFunction(expression) && !isCalled(expression, above) {
		// Such a function has no methods, so no selector depends on how its context instantiates it.
		return
	}
	if tuple, ok := result.(*types.Tuple); ok && !isCall(expression) {
		// The second value of "v, ok := m[k]" belongs to the assignment.
		result = tuple.At(0).Type()
	}
	c.add("expressions", expression, "", when(recorded.Addressable(), "addressable ")+spell(result))
	if _, isLiteral := expression.(*ast.BasicLit); recorded.Value != nil && !isLiteral {
		c.addConstant(expression, recorded.Value, above)
	}
}

// addConstant covers what can matter to a type or a format: whole numbers, strings and booleans.
func (c *collector) addConstant(expression ast.Expr, value constant.Value, above []ast.Node) {
	for _, node := range above {
		// In a const declaration one expression has a value for each iota. Uses of the names cover it.
		if group, ok := node.(*ast.GenDecl); ok && group.Tok == token.CONST {
			return
		}
	}
	basic, ok := c.info.TypeOf(expression).Underlying().(*types.Basic)
	switch {
	case !ok:
	case basic.Info()&types.IsString != 0:
		c.add("constants", expression, "", "0x"+hex.EncodeToString([]byte(constant.StringVal(value))))
	case basic.Info()&(types.IsInteger|types.IsBoolean) != 0:
		c.add("constants", expression, "", value.ExactString())
	}
}

func (c *collector) isGenericFunction(expression ast.Expr) bool {
	switch expression := ast.Unparen(expression).(type) {
	case *ast.Ident:
		_, instantiated := c.info.Instances[expression]
		return instantiated
	case *ast.SelectorExpr:
		return c.isGenericFunction(expression.Sel)
	case *ast.IndexExpr:
		return c.isGenericFunction(expression.X)
	case *ast.IndexListExpr:
		return c.isGenericFunction(expression.X)
	default:
		return false
	}
}

func isCalled(expression ast.Expr, above []ast.Node) bool {
	call, ok := above[len(above)-1].(*ast.CallExpr)
	return ok && call.Fun == expression
}

func isCall(expression ast.Expr) bool {
	_, ok := ast.Unparen(expression).(*ast.CallExpr)
	return ok
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
