// Command implements prints, as JSON, what go/types' Implements says about every pair of a package-level
// type and interface in some packages. Its arguments are a folder and patterns. Tests' files are left out.
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"iter"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

type subject struct {
	// File is one of its package's files.
	File string `json:"file"`
	Name string `json:"name"`
	// Argument is the predeclared type that stands for each of its type parameters, if it has any.
	Argument  string `json:"argument,omitempty"`
	Interface bool   `json:"interface"`
	// Value and Pointer are the indexes of the subjects that T and *T implement.
	Value   []int `json:"value"`
	Pointer []int `json:"pointer"`

	typ types.Type
}

func main() {
	log.SetFlags(0)
	subjects := []*subject{}
	for file, checked := range load(os.Args[1], os.Args[2:]) {
		for _, name := range checked.Scope().Names() {
			if object, ok := checked.Scope().Lookup(name).(*types.TypeName); ok {
				subjects = append(subjects, subjectsOf(object, file)...)
			}
		}
	}
	for _, each := range subjects {
		each.Value = implemented(each.typ, subjects)
		each.Pointer = implemented(types.NewPointer(each.typ), subjects)
	}
	if err := json.NewEncoder(os.Stdout).Encode(subjects); err != nil {
		log.Fatal(err)
	}
}

// subjectsOf instantiates a generic type with whichever of a few arguments it accepts. An alias counts
// too, which lets a fixture choose any other instantiation.
func subjectsOf(object *types.TypeName, file string) []*subject {
	describe := func(typ types.Type, argument string) *subject {
		return &subject{File: file, Name: object.Name(), Argument: argument, Interface: types.IsInterface(typ), typ: typ}
	}
	generic, ok := object.Type().(interface{ TypeParams() *types.TypeParamList })
	if !ok || generic.TypeParams().Len() == 0 {
		return []*subject{describe(object.Type(), "")}
	}
	var instances []*subject
	for _, argument := range []string{"int", "string", "error"} {
		arguments := make([]types.Type, generic.TypeParams().Len())
		for index := range arguments {
			arguments[index] = types.Universe.Lookup(argument).Type()
		}
		if instance, err := types.Instantiate(nil, object.Type(), arguments, true); err == nil && !object.IsAlias() {
			instances = append(instances, describe(instance, argument))
		}
	}
	return instances
}

func implemented(typ types.Type, subjects []*subject) []int {
	indexes := []int{}
	for index, each := range subjects {
		if each.Interface && types.Implements(typ, each.typ.Underlying().(*types.Interface)) {
			indexes = append(indexes, index)
		}
	}
	return indexes
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// load checks declarations from source, and yields each matched package with the path of its first file.
func load(folder string, patterns []string) iter.Seq2[string, *types.Package] {
	return func(yield func(string, *types.Package) bool) {
		const fields = "-json=ImportPath,Dir,GoFiles,ImportMap,DepOnly"
		command := exec.Command("go", append([]string{"list", "-deps", "-pgo=off", fields}, patterns...)...)
		command.Dir, command.Stderr = folder, os.Stderr
		files := token.NewFileSet()
		packages := map[string]*types.Package{"unsafe": types.Unsafe}
		for decoder := json.NewDecoder(bytes.NewReader(must(command.Output()))); decoder.More(); {
			var listed struct {
				ImportPath, Dir string
				GoFiles         []string
				ImportMap       map[string]string
				DepOnly         bool
			}
			must(0, decoder.Decode(&listed))
			if listed.ImportPath == "unsafe" || len(listed.GoFiles) == 0 {
				continue
			}
			var syntax []*ast.File
			for _, name := range listed.GoFiles {
				path := filepath.Join(listed.Dir, name)
				syntax = append(syntax, must(parser.ParseFile(files, path, nil, parser.SkipObjectResolution)))
			}
			config := types.Config{IgnoreFuncBodies: true, Importer: importerFunc(func(path string) (*types.Package, error) {
				if found := packages[cmp.Or(listed.ImportMap[path], path)]; found != nil {
					return found, nil
				}
				return nil, fmt.Errorf("go list did not list %s", path)
			})}
			checked := must(config.Check(listed.ImportPath, files, syntax, nil))
			packages[listed.ImportPath] = checked
			if !listed.DepOnly && !yield(filepath.Join(listed.Dir, listed.GoFiles[0]), checked) {
				return
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
