package main

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// spell writes identical types alike: without aliases or parameter names. spelling.ts is its twin.
func spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String()
	case *types.TypeParam:
		return t.Obj().Name()
	case *types.Named:
		name := t.Obj().Name()
		if owner := t.Obj().Pkg(); owner != nil {
			name = owner.Name() + "." + name
		}
		arguments := spellEach(t.TypeArgs().Len(), t.TypeArgs().At)
		return name + when(arguments != "", "["+arguments+"]")
	case *types.Pointer:
		return "*" + spell(t.Elem())
	case *types.Slice:
		return "[]" + spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", spell(t.Key()), spell(t.Elem()))
	case *types.Chan:
		directions := map[types.ChanDir]string{types.SendRecv: "both", types.SendOnly: "send", types.RecvOnly: "receive"}
		return fmt.Sprintf("chan(%s) %s", directions[t.Dir()], spell(t.Elem()))
	case *types.Signature:
		return "func" + spell(t.Params()) + when(t.Variadic(), "...") + spell(t.Results())
	case *types.Tuple:
		return "(" + spellEach(t.Len(), func(index int) types.Type { return t.At(index).Type() }) + ")"
	case *types.Struct:
		var fields []string
		for field := range t.Fields() {
			fields = append(fields, when(field.Embedded(), "embedded ")+field.Name()+" "+spell(field.Type()))
		}
		return "struct{" + strings.Join(fields, "; ") + "}"
	case *types.Interface:
		// Names only, since a method's signature may lead back to the interface.
		var names []string
		for method := range t.Methods() {
			names = append(names, method.Name())
		}
		slices.Sort(names)
		return "interface{" + strings.Join(names, "; ") + "}"
	default:
		return t.String()
	}
}

func spellEach(count int, at func(int) types.Type) string {
	spelled := make([]string, count)
	for index := range count {
		spelled[index] = spell(at(index))
	}
	return strings.Join(spelled, ", ")
}

// memberName tells apart the unexported names of different packages.
func memberName(member types.Object) string {
	if member.Exported() {
		return member.Name()
	}
	return member.Name() + "@" + member.Pkg().Name()
}
