package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// listedPackage is what go list prints. A package that is compiled again for a test is listed again,
// as "fmt [fmt.test]".
type listedPackage struct {
	ImportPath, Dir, ForTest string
	GoFiles                  []string
	ImportMap                map[string]string
	DepOnly                  bool
	Module                   *struct{ GoVersion string }
	Error                    *struct{ Err string }
}

// listPackages puts each package after those that it imports.
func listPackages(patterns []string) ([]listedPackage, error) {
	const fields = "-json=ImportPath,Dir,ForTest,GoFiles,ImportMap,DepOnly,Module,Error"
	command := exec.Command("go", append([]string{"list", "-e", "-deps", "-test", "-pgo=off", fields}, patterns...)...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var all []listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var listed listedPackage
		if err := decoder.Decode(&listed); err != nil {
			return nil, err
		}
		if isGeneratedMain := strings.HasSuffix(listed.ImportPath, ".test"); !isGeneratedMain {
			all = append(all, listed)
		}
	}
	return all, nil
}

// loader checks everything from source, which is quicker than compiling it for its export data.
type loader struct {
	files    *token.FileSet
	packages map[string]*types.Package
	// kept holds the files of packages that are compiled again for tests, often for hundreds of them.
	kept map[string]parsedFile
}

func newLoader() *loader {
	return &loader{token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}, map[string]parsedFile{}}
}

// load checks one package, and reports on those of its files that were asked for.
func (l *loader) load(listed listedPackage) []report {
	if listed.ImportPath == "unsafe" {
		return nil
	}
	checked, err := l.check(listed)
	var reports []report
	for index, name := range listed.GoFiles {
		if listed.DepOnly || listed.ForTest != "" && !strings.HasSuffix(name, "_test.go") {
			continue
		}
		path := filepath.Join(listed.Dir, name)
		if err != nil {
			reports = append(reports, report{Path: path, Error: err.Error()})
		} else {
			reports = append(reports, report{Path: path, Facts: factsOf(checked, index)})
		}
	}
	return reports
}

type checkedPackage struct {
	*types.Package
	info    *types.Info
	files   *token.FileSet
	syntax  []*ast.File
	sources [][]byte
}

func (l *loader) check(listed listedPackage) (*checkedPackage, error) {
	if listed.Error != nil {
		return nil, errors.New(listed.Error.Err)
	}
	checked := &checkedPackage{files: l.files}
	for _, name := range listed.GoFiles {
		file, err := l.parse(filepath.Join(listed.Dir, name), listed.ForTest != "")
		if err != nil {
			return nil, err
		}
		checked.syntax = append(checked.syntax, file.syntax)
		checked.sources = append(checked.sources, file.source)
	}

	config := types.Config{
		IgnoreFuncBodies: listed.DepOnly,
		Sizes:            types.SizesFor("gc", build.Default.GOARCH),
		Importer:         importer{l.packages, listed.ImportMap},
	}
	if listed.Module != nil && listed.Module.GoVersion != "" {
		config.GoVersion = "go" + listed.Module.GoVersion
	}
	if !listed.DepOnly {
		checked.info = &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Instances:  map[*ast.Ident]types.Instance{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		}
	}
	path, _, _ := strings.Cut(listed.ImportPath, " ")
	var err error
	if checked.Package, err = config.Check(path, l.files, checked.syntax, checked.info); err != nil {
		return nil, err
	}
	l.packages[listed.ImportPath] = checked.Package
	return checked, nil
}

type parsedFile struct {
	syntax *ast.File
	source []byte
}

func (l *loader) parse(path string, keep bool) (parsedFile, error) {
	if file, ok := l.kept[path]; ok {
		return file, nil
	}
	source, err := os.ReadFile(path)
	if err != nil {
		return parsedFile{}, err
	}
	syntax, err := parser.ParseFile(l.files, path, source, parser.SkipObjectResolution)
	if err == nil && keep {
		l.kept[path] = parsedFile{syntax, source}
	}
	return parsedFile{syntax, source}, err
}

type importer struct {
	packages map[string]*types.Package
	renamed  map[string]string
}

func (i importer) Import(path string) (*types.Package, error) {
	if found := i.packages[cmp.Or(i.renamed[path], path)]; found != nil {
		return found, nil
	}
	return nil, errors.New("it is missing or does not compile")
}
