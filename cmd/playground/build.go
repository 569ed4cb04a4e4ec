package main

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
)

const module = "github.com/ltlfplus/obligo"

//go:embed web/*.html web/*.css web/*.js
var web embed.FS

// build returns the page, with the engine and the examples from the module's source.
func build(ctx context.Context) (site, error) {
	source, err := findSource(ctx)
	if err != nil {
		return nil, err
	}
	files := site{}
	entries, err := web.ReadDir("web")
	for _, entry := range entries {
		if files[entry.Name()], err = web.ReadFile("web/" + entry.Name()); err != nil {
			break
		}
	}
	if err == nil {
		files["examples.json"], err = examples(filepath.Join(source, "examples"))
	}
	if err == nil {
		files["wasm_exec.js"], err = loader(ctx, source)
	}
	if err == nil {
		files["obligo.wasm"], err = compile(ctx, source)
	}
	return files, err
}

// goCommand runs the go command for WebAssembly in dir, and returns what it prints.
func goCommand(ctx context.Context, dir string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &complaint
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaint)
	}
	return strings.TrimSpace(string(output)), nil
}

// findSource returns the module's folder: that of the version that was installed,
// or else the one that the working directory uses.
func findSource(ctx context.Context) (string, error) {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path == module && info.Main.Sum != "" {
		var download struct{ Dir string }
		description, err := goCommand(ctx, os.TempDir(), "mod", "download", "-json", module+"@"+info.Main.Version)
		if err == nil {
			err = json.Unmarshal([]byte(description), &download)
		}
		return download.Dir, err
	}
	dir, err := goCommand(ctx, "", "list", "-m", "-f", "{{.Dir}}", module)
	if err != nil || dir == "" {
		return "", errors.Join(errors.New("the source is not to be found; run this in a clone of "+module), err)
	}
	return dir, nil
}

// loader returns Go's own script for starting WebAssembly, which must match the compiler.
func loader(ctx context.Context, source string) ([]byte, error) {
	root, err := goCommand(ctx, source, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	script, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if errors.Is(err, os.ErrNotExist) { // before Go 1.24
		return os.ReadFile(filepath.Join(root, "misc", "wasm", "wasm_exec.js"))
	}
	return script, err
}

func compile(ctx context.Context, source string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "obligo-playground")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	binary := filepath.Join(scratch, "obligo.wasm")
	if _, err := goCommand(ctx, source, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", binary, "./cmd/playground/internal/worker"); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}
