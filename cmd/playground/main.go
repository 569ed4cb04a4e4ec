// Playground builds a static web page on which to try obligo, and serves it on the
// loopback address. The page runs obligo as WebAssembly, and sends nothing anywhere.
//
// Usage:
//
//	playground [-port N]    serve the page, and print its URL
//	playground -o DIR       write the page's files, for any static host
//
// It needs the go command, with which it compiles this module's source.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"
)

func main() {
	if err := run(context.Background(), os.Args[1:], os.Stdout, os.Stderr); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("playground", flag.ContinueOnError)
	flags.SetOutput(stderr)
	dir := flags.String("o", "", "write the page into this `directory`, and do not serve it")
	port := flags.Int("port", 0, "serve on this `port` (default: any that is free)")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("there is no use for the argument %q", flags.Arg(0))
	}
	files, err := build(ctx)
	if err != nil {
		return err
	}
	if *dir != "" {
		return files.write(*dir)
	}
	return files.serve(ctx, *port, stdout)
}

// A site holds the files of one folder, by name.
type site map[string][]byte

// serve prints its URL, and goes on until ctx ends.
func (s site) serve(ctx context.Context, port int, stdout io.Writer) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() { _ = listener.Close() })()
	if _, err = fmt.Fprintf(stdout, "http://%s/\n", listener.Addr()); err == nil {
		err = (&http.Server{Handler: s, ReadHeaderTimeout: time.Minute}).Serve(listener)
	}
	if ctx.Err() != nil {
		return nil
	}
	return err
}

func (s site) write(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, content := range s {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = "index.html"
	}
	content, ok := s[name]
	if !ok {
		http.NotFound(w, r)
		return
	}
	if filepath.Ext(name) == ".js" { // some systems call it plain text, which browsers refuse as a module
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}
