// Runs each generated method on a new receiver, and prints which of the receiver's fields it changed.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
)

type report struct {
	Method        string   `json:"method"`
	Writes        []string `json:"writes"`
	WritesThrough []string `json:"writesThrough"`
	Panicked      bool     `json:"panicked"`
}

// A cell is a piece of memory, with what it held before the call.
type cell struct {
	read   func() string
	before string
}

func watch[R any](name string, receiver *R, method func(*R)) {
	own, behind := map[string][]cell{}, map[string][]cell{}
	for field, value := range fieldsOf(reflect.ValueOf(receiver).Elem()) {
		own[field] = []cell{cellOf(func() string { return shallow(value) })}
		behind[field] = cellsBehind(value, nil)
	}
	panicked := true
	func() {
		defer rescue()
		method(receiver)
		panicked = false
	}()
	json.NewEncoder(os.Stdout).Encode(report{name, changed(own), changed(behind), panicked})
}

func rescue() { recover() }

func fieldsOf(value reflect.Value) map[string]reflect.Value {
	if value.Kind() != reflect.Struct {
		return map[string]reflect.Value{"*": value}
	}
	fields := map[string]reflect.Value{}
	for i := range value.NumField() {
		field := value.Field(i)
		// This lifts the ban on copying an unexported field.
		fields[value.Type().Field(i).Name] = reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
	}
	return fields
}

func cellOf(read func() string) cell { return cell{read, read()} }

func changed(fields map[string][]cell) []string {
	names := []string{}
	for name, cells := range fields {
		if slices.ContainsFunc(cells, func(c cell) bool { return c.read() != c.before }) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// cellsBehind works on a copy, so memory stays with the field that led to it before the call.
func cellsBehind(original reflect.Value, cells []cell) []cell {
	value := reflect.New(original.Type()).Elem()
	value.Set(original)
	add := func(place reflect.Value) {
		cells = cellsBehind(place, append(cells, cellOf(func() string { return shallow(place) })))
	}
	switch value.Kind() {
	case reflect.Pointer:
		if !value.IsNil() {
			add(value.Elem())
		}
	case reflect.Slice:
		for i := range value.Cap() {
			add(value.Slice(0, value.Cap()).Index(i))
		}
	case reflect.Map:
		cells = append(cells, cellOf(func() string { return entries(value) }))
		for key, element := range value.Seq2() {
			cells = cellsBehind(element, cellsBehind(key, cells))
		}
	case reflect.Chan:
		cells = append(cells, cellOf(func() string { return fmt.Sprint(value.Len()) }))
	case reflect.Interface:
		if !value.IsNil() {
			cells = cellsBehind(value.Elem(), cells)
		}
	case reflect.Array:
		for i := range value.Len() {
			cells = cellsBehind(value.Index(i), cells)
		}
	case reflect.Struct:
		for _, field := range fieldsOf(value) {
			cells = cellsBehind(field, cells)
		}
	}
	return cells
}

func entries(table reflect.Value) string {
	var all []string
	for key, element := range table.Seq2() {
		all = append(all, shallow(key)+":"+shallow(element))
	}
	slices.Sort(all)
	return strings.Join(all, ",")
}

// shallow spells out a value's own memory, with pointers as addresses.
func shallow(value reflect.Value) string {
	var parts []string
	switch value.Kind() {
	case reflect.Pointer, reflect.Map, reflect.Chan, reflect.Func, reflect.UnsafePointer:
		return fmt.Sprint(value.Pointer())
	case reflect.Slice:
		return fmt.Sprint(value.Pointer(), value.Len(), value.Cap())
	case reflect.Interface:
		if !value.IsNil() {
			parts = append(parts, value.Elem().Type().String(), shallow(value.Elem()))
		}
	case reflect.Array:
		for i := range value.Len() {
			parts = append(parts, shallow(value.Index(i)))
		}
	case reflect.Struct:
		for i := range value.NumField() {
			parts = append(parts, shallow(value.Field(i)))
		}
	default:
		return fmt.Sprintf("%#v", value)
	}
	return "{" + strings.Join(parts, ",") + "}"
}
