package project

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

const module = "github.com/ltlfplus/obligo"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func need(t *testing.T, programs ...string) {
	for _, name := range programs {
		if _, err := exec.LookPath(name); err != nil {
			t.Skipf("%s is not installed", name)
		}
	}
}

func root(t *testing.T) string {
	dir, err := filepath.Abs(filepath.Join("..", "..", ".."))
	check(t, err)
	return dir
}

// A shell is a folder and additions to the environment.
type shell struct {
	dir string
	env []string
}

func (s shell) try(name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), s.env...)
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (s shell) run(t *testing.T, name string, args ...string) string {
	t.Helper()
	output, err := s.try(name, args...)
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", name, args, err, output)
	}
	return output
}

func (s shell) write(t *testing.T, name, content string) {
	path := filepath.Join(s.dir, name)
	check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	check(t, os.WriteFile(path, []byte(content), 0o644))
}

// sources returns the files of the module, by slash-separated path.
func sources(t *testing.T) map[string]string {
	files, tree := map[string]string{}, os.DirFS(root(t))
	check(t, fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if err != nil || !entry.Type().IsRegular() || path == ".git" {
			return err
		}
		content, err := fs.ReadFile(tree, path)
		files[path] = string(content)
		return err
	}))
	return files
}

const version = "v0.1.0"

func fileURL(dir string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") }

// fileProxy serves the module as a zip, and nothing else.
func fileProxy(t *testing.T, files map[string]string) []string {
	proxy := shell{dir: t.TempDir()}
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	for path, content := range files {
		entry, err := w.Create(module + "@" + version + "/" + path)
		check(t, err)
		_, err = entry.Write([]byte(content))
		check(t, err)
	}
	check(t, w.Close())
	for name, content := range map[string]string{
		"list": version + "\n", version + ".info": `{"Version":"` + version + `"}`, version + ".mod": files["go.mod"], version + ".zip": archive.String(),
	} {
		proxy.write(t, module+"/@v/"+name, content)
	}
	return []string{"GOPROXY=" + fileURL(proxy.dir)}
}

// gitURL has git find the module's path in a local repository, and allows it no other protocol.
func gitURL(t *testing.T, files map[string]string) []string {
	need(t, "git")
	home := shell{dir: t.TempDir()}
	repository := shell{dir: t.TempDir(), env: []string{"GIT_CONFIG_GLOBAL=" + filepath.Join(home.dir, "config"), "GIT_CONFIG_NOSYSTEM=1"}}
	home.write(t, "config", "[user]\nname = test\nemail = test@example.invalid\n"+
		"[url \""+fileURL(repository.dir)+"\"]\ninsteadOf = https://"+module+"\n")
	for path, content := range files {
		repository.write(t, path, content)
	}
	for _, args := range [][]string{{"init", "-q"}, {"add", "."}, {"commit", "-qm", "release"}, {"tag", version}} {
		repository.run(t, "git", args...)
	}
	return append(repository.env, "GOPROXY=off", "GONOPROXY="+module, "GIT_ALLOW_PROTOCOL=file")
}

// Neither source can supply another module, so importers compile no dependency.
func TestInstallation(t *testing.T) {
	need(t, "go")
	files := sources(t)
	for name, serve := range map[string]func(*testing.T, map[string]string) []string{"file proxy": fileProxy, "git URL": gitURL} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			bin := t.TempDir()
			user := shell{t.TempDir(), slices.Concat([]string{
				"GOMODCACHE=" + t.TempDir(), "GOFLAGS=-modcacherw -trimpath -mod=mod", "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=",
				"GOWORK=off", "GOTOOLCHAIN=local", "CGO_ENABLED=0", "GOBIN=" + bin,
			}, serve(t, files))}
			program := blocksOf(files["README.md"], "go")[0]
			user.write(t, "main.go", program.text)
			user.write(t, "door.contract", blocksOf(files["README.md"], "contract")[0].text)
			user.write(t, "go.mod", "module user\n\ngo 1.23\n\nrequire "+module+" "+version+"\n")
			user.run(t, "go", "build", "-o", bin, ".")
			if got := user.run(t, filepath.Join(bin, "user")); got != program.output {
				t.Errorf("the README's program prints\n%s", got)
			}
			user.run(t, "go", "install", module+"/cmd/obligo@"+version)
			if got := user.run(t, filepath.Join(bin, "obligo"), "synth", "-f", "F o", "-outs", "o", "-realizability"); got != "REALIZABLE\n" {
				t.Errorf("the installed command prints %q", got)
			}
			if arbitrary.Thorough() { // it compiles everything once more
				user.run(t, "go", "install", module+"/cmd/playground@"+version)
				shell{bin, user.env}.run(t, filepath.Join(bin, "playground"), "-o", "site")
				_, err := os.Stat(filepath.Join(bin, "site", "obligo.wasm"))
				check(t, err)
			}
		})
	}
}
