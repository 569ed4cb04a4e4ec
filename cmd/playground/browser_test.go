package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// A browser is one tab of Chromium, driven by its DevTools protocol over a pipe.
type browser struct {
	*testing.T
	*connection
}

type connection struct {
	commands  *os.File
	replies   *bufio.Reader
	session   string
	downloads string
	sent      int
	// requests are the URLs that the page has asked for, and faults what it has thrown or logged.
	requests, faults []string
}

func (b browser) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	t.Skip("Chromium is not installed")
	return ""
}

func newBrowser(t *testing.T, chromium string) browser {
	b := browser{t, &connection{downloads: t.TempDir()}}
	profile, err := os.MkdirTemp("", "chromium") // its helpers may still write when the test ends
	b.check(err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--remote-debugging-pipe", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	theirCommands, commands, err := os.Pipe()
	b.check(err)
	replies, theirReplies, err := os.Pipe()
	b.check(err)
	cmd := exec.Command(chromium, args...)
	cmd.ExtraFiles = []*os.File{theirCommands, theirReplies}
	b.check(cmd.Start())
	b.check(theirCommands.Close())
	b.check(theirReplies.Close())
	t.Cleanup(func() {
		_ = commands.Close() // which ends it
		defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		_, _, _ = cmd.Wait(), replies.Close(), os.RemoveAll(profile)
	})
	b.commands, b.replies = commands, bufio.NewReader(replies)
	b.call("Browser.setDownloadBehavior", `{"behavior":"allow","downloadPath":%s}`, quote(b.downloads))
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", `{"targetId":%s,"flatten":true}`, quote(target)).SessionID
	for _, domain := range []string{"Runtime", "Network", "Log", "Page"} {
		b.call(domain+".enable", "{}")
	}
	return b
}

// quote returns text as a string of JSON, and so of JavaScript.
func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

// A result has the fields of all the answers that the tests read.
type result struct {
	TargetID, SessionID string
	Identifier          string
	Data                []byte
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
}

func (b browser) call(method, params string, args ...any) result {
	b.Helper()
	b.sent++
	session := ""
	if b.session != "" {
		session = `,"sessionId":` + quote(b.session)
	}
	_, err := fmt.Fprintf(b.commands, `{"id":%d,"method":%q,"params":%s%s}`+"\x00", b.sent, method, fmt.Sprintf(params, args...), session)
	b.check(err)
	for {
		text, err := b.replies.ReadBytes(0)
		b.check(err)
		var message struct {
			ID     int
			Method string
			Params struct{ Request struct{ URL string } }
			Result result
			Error  json.RawMessage
		}
		b.check(json.Unmarshal(text[:len(text)-1], &message))
		switch {
		case message.Error != nil || message.Result.ExceptionDetails != nil:
			b.Fatalf("%s: %s", method, text)
		case message.ID == b.sent:
			return message.Result
		case message.Method == "Network.requestWillBeSent":
			b.requests = append(b.requests, message.Params.Request.URL)
		case message.Method == "Runtime.exceptionThrown", message.Method == "Log.entryAdded" && strings.Contains(string(text), `"level":"error"`):
			b.faults = append(b.faults, string(text))
		}
	}
}

// eval returns the value of an expression as text. In it, $ and $$ select elements.
func (b browser) eval(expression string) string {
	b.Helper()
	const prelude = "const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)];"
	return b.call("Runtime.evaluate", `{"expression":%s}`, quote("{"+prelude+"String("+expression+")}")).Result.Value
}

// until waits for done. Its patience only ends a test that would hang.
func (b browser) until(done func() bool, failure func() string) {
	b.Helper()
	for start := time.Now(); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			b.Fatal(failure(), b.faults)
		}
	}
}

// expect waits until an expression has a value.
func (b browser) expect(expression, want string) {
	b.Helper()
	b.until(func() bool { return b.eval(expression) == want }, func() string { return fmt.Sprintf("%s is %q, want %q", expression, b.eval(expression), want) })
}

func (b browser) open(url string) {
	b.call("Page.navigate", `{"url":"about:blank"}`)
	b.expect("location.href", "about:blank")
	b.call("Page.navigate", `{"url":%s}`, quote(url))
	b.expect(`$$("#examples option").length > 1`, "true")
}

func (b browser) resize(width, height int) {
	b.call("Emulation.setDeviceMetricsOverride", `{"width":%d,"height":%d,"deviceScaleFactor":1,"mobile":false}`, width, height)
}

// press types keys by name.
func (b browser) press(keys ...string) {
	for _, name := range keys {
		key := map[string]struct {
			key, text       string
			code, modifiers int
		}{
			"Tab": {"Tab", "", 9, 0}, "Shift+Tab": {"Tab", "", 9, 8}, "Enter": {"Enter", "\r", 13, 0}, "Ctrl+Enter": {"Enter", "", 13, 2},
			"Space": {" ", " ", 32, 0}, "Down": {"ArrowDown", "", 40, 0},
		}[name]
		for _, kind := range []string{"keyDown", "keyUp"} {
			b.call("Input.dispatchKeyEvent", `{"type":%q,"key":%q,"text":%s,"windowsVirtualKeyCode":%d,"modifiers":%d}`, kind, key.key, quote(key.text), key.code, key.modifiers)
		}
	}
}

// tabTo moves the focus by the keyboard alone.
func (b browser) tabTo(selector string) {
	b.Helper()
	for range 60 {
		if b.eval("document.hasFocus() && document.activeElement === $("+quote(selector)+")") == "true" {
			return
		}
		b.press("Tab")
	}
	b.Fatalf("the keyboard does not reach %s", selector)
}

// activate presses a button or ticks a box.
func (b browser) activate(selectors ...string) {
	b.Helper()
	for _, selector := range selectors {
		b.tabTo(selector)
		b.press("Space")
	}
}

// choose picks an option of a menu by its text.
func (b browser) choose(selector, option string) {
	b.eval(fmt.Sprintf(`((menu) => {
		menu.selectedIndex = [...menu.options].findIndex((o) => o.text === %s);
		for (const kind of ["input", "change"]) menu.dispatchEvent(new Event(kind));
	})($(%s))`, quote(option), quote(selector)))
}

// write replaces the specification, and solves it.
func (b browser) write(text string) {
	b.tabTo("#text")
	b.eval(`$("#text").select()`)
	b.call("Input.insertText", `{"text":%s}`, quote(text))
	b.press("Ctrl+Enter")
}

// screenshot saves the window in the folder that OBLIGO_SCREENSHOTS names, if it does.
func (b browser) screenshot(name string) {
	if dir := os.Getenv("OBLIGO_SCREENSHOTS"); dir != "" {
		b.check(os.WriteFile(filepath.Join(dir, name+".png"), b.call("Page.captureScreenshot", "{}").Data, 0o666))
	}
}
