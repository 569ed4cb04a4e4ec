package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func serve(t *testing.T) string {
	files := site{"index.html": nil, "main.js": nil, "obligo.wasm": nil}
	ctx, cancel := context.WithCancel(context.Background())
	printed, stdout := io.Pipe()
	go func() { stdout.CloseWithError(files.serve(ctx, 0, stdout)) }()
	t.Cleanup(cancel)
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil || !strings.HasPrefix(line, "http://127.0.0.1:") {
		t.Fatalf("it printed %q, %v", line, err)
	}
	return strings.TrimSpace(line)
}

func TestTheServerHasThePageAndNothingElse(t *testing.T) {
	address := serve(t)
	for path, want := range map[string]string{"": "200 text/html", "main.js": "200 text/javascript", "obligo.wasm": "200 application/wasm", "../go.mod": "404", "main.go": "404"} {
		response, err := http.Get(address + path)
		if err != nil {
			t.Fatal(err)
		}
		if got := response.Status[:4] + response.Header.Get("Content-Type"); !strings.HasPrefix(got, want) || response.Body.Close() != nil {
			t.Errorf("%q gives %s", path, got)
		}
	}
}

const (
	ready  = `!document.body.classList.contains("busy") && !$("#simulator").hidden`
	status = `$("#status").textContent`
	// endless takes more time and memory than any test has.
	endless = "input a: 0..65535, b: 0..65535\noutput c: 0..65535\nguarantee G(c = a * b % 65536)"
)

func wave(signal string) string {
	return `$$("#waves tr").filter((r) => r.cells[0].textContent === ` + quote(signal) + `).flatMap((r) => [...r.cells].slice(1).map((c) => c.textContent)).join(" ")`
}

func marked(class string) string { return `$$("#lines .` + class + `").map((l) => l.dataset.line)` }

// The page is tested as -o writes it, below the root of a plain file server.
func TestThePageInABrowser(t *testing.T) {
	chromium, dir := findChromium(t), t.TempDir()
	if err := run(context.Background(), []string{"-o", filepath.Join(dir, "site")}, io.Discard, io.Discard); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(dir)))
	defer server.Close()
	page, b := server.URL+"/site/", newBrowser(t, chromium)
	b.call("Emulation.setFocusEmulationEnabled", `{"enabled":true}`)
	for name, scenario := range map[string]func(browser){
		"simulator": simulator, "counter-strategy": counterStrategy, "examples": everyExample, "errors": errorsAndFindings, "suggestion": suggestion,
		"budgets": budgets, "link": link, "markup": markup, "downloads": downloads, "narrow": narrow,
		"quick-moves": quickMoves, "quick-edit": quickEdit, "early-typing": earlyTyping, "variables": variables,
	} {
		t.Run(name, func(t *testing.T) {
			b := browser{t, b.connection}
			b.resize(1240, 730)
			b.open(page)
			b.expect(ready, "true")
			scenario(b)
		})
	}
	for _, request := range b.requests {
		if !strings.HasPrefix(request, page) && request != "data:," {
			t.Errorf("the page asked for %s", request)
		}
	}
	if len(b.requests) == 0 || len(b.faults) > 0 {
		t.Errorf("after %d requests, the page reported %v", len(b.requests), b.faults)
	}
}

func simulator(b browser) {
	const button, blocked = "#controls label:nth-child(1) input", "#controls label:nth-child(2) input"
	b.expect(`$("#verdict").textContent`, "Realizable")
	b.activate("#step", button, "#step", button, blocked, "#step", "#step", blocked, "#step", "#step", button, "#step")
	b.expect(wave("button"), "0 1 0 0 0 0 1")
	b.expect(wave("blocked"), "0 0 1 1 0 0 0")
	b.expect(wave("door"), "closed closed open open closed closed closed")
	b.expect(`$$("#picture .taken").length + " " + $$("#picture .current").length`, "2 1")
	b.screenshot("playground")
	b.activate("#back", "#back", "#back", "#back", "#step")
	b.expect(wave("button")+`+ ", " +`+wave("blocked"), "0 1 0 1, 0 0 1 0")

	b.choose("#examples", "A boiler")
	b.expect(ready+` && $("#controls").textContent`, "lossfault")
	b.activate("#controls [type=checkbox]", "#step", "#step")
	b.expect(`$("#note").textContent`, "Step 1 breaks the assumption rare. The controller keeps its interlocks, and as many guarantees as it can.")
	b.expect(marked("blamed"), "8")
	b.screenshot("boiler")
	b.activate("#restart")
	b.expect(wave("level")+"+"+marked("blamed"), "")
}

func variables(b browser) {
	b.choose("#examples", "A circuit breaker")
	b.expect(ready+` && $("#controls").textContent`, "requestreplynothingokfail")
	b.activate("#controls [type=checkbox]", "#step", "#step", "#step")
	b.expect(wave("send")+`+ ", " +`+wave("busy")+`+ ", " +`+wave("age"), "1 0 0, 0 1 1, 0 0 1")
	b.screenshot("variables")
}

func counterStrategy(b browser) {
	b.choose("#examples", "Rules in conflict")
	b.expect(ready+` && $("#verdict").textContent`, "Unrealizable")
	b.expect(marked("bad"), "8,10,11")
	b.expect(`$("#coming").textContent.startsWith("The environment sets cold = 1, damp = 1")`, "true")
	b.activate("#step", "#controls label:nth-child(1) input", "#controls label:nth-child(2) input", "#step")
	b.expect(`$("#note").textContent`, "Step 1 breaks saves.")
	b.expect(marked("blamed"), "11")
	b.screenshot("conflict")
	b.activate("#step", "#back", "#controls label:nth-child(2) input", "#step")
	b.expect(`$("#note").textContent`, "Step 1 breaks airs.")
}

// atOnce clicks within one task of the page, so that no answer can come in between.
func atOnce(selectors ...string) string {
	return quote(strings.Join(selectors, ";")) + `.split(";").forEach((s) => $(s).click())`
}

func quickMoves(b browser) {
	const heat, vent = "#controls label:nth-child(1) input", "#controls label:nth-child(2) input"
	b.choose("#examples", "Rules in conflict")
	b.expect(ready+` && $("#verdict").textContent`, "Unrealizable")
	// The second step loses, so the third is no move, and Back undoes the second.
	b.eval(atOnce("#step", heat, vent, "#step", "#step", "#back"))
	b.expect(ready+" && "+wave("heat"), "0 ?")
	b.eval(atOnce("#step", "#step", "#step", "#back", vent, "#step"))
	b.expect(ready+` && $("#note").textContent`, "Step 1 breaks airs.")
	b.eval(atOnce("#restart", "#back", "#step"))
	b.expect(ready+" && "+wave("heat"), "1 ?")
}

// Moves that still wait when the text is replaced are not played against the new one.
func quickEdit(b browser) {
	b.eval(atOnce("#step", "#step", "#step", "#solve"))
	b.expect(ready, "true")
	b.expect(wave("button"), "")
}

// The first example does not replace what was typed while the examples were on their way.
func earlyTyping(b browser) {
	const holdFetch = `{ const real = fetch; fetch = (url) => new Promise((answer) => (window.release = () => answer(real(url)))); }`
	script := b.call("Page.addScriptToEvaluateOnNewDocument", `{"source":%s}`, quote(holdFetch)).Identifier
	defer b.call("Page.removeScriptToEvaluateOnNewDocument", `{"identifier":%s}`, quote(script))
	b.call("Page.navigate", `{"url":%s}`, quote(b.eval("location.origin + location.pathname")))
	b.expect("typeof release", "function")
	b.tabTo("#text")
	b.call("Input.insertText", `{"text":"input mine"}`)
	b.eval("release()")
	b.expect(`$$("#examples option").length > 1 && $("#text").value`, "input mine")
}

func everyExample(b browser) {
	b.tabTo("#examples")
	for _, want := range strings.Fields("Realizable Realizable Realizable Realizable Realizable Unrealizable Unrealizable Realizable Realizable Realizable Realizable") {
		b.press("Down")
		b.expect(ready+` && $("#verdict").textContent`, want)
	}
	b.screenshot("tlsf")
}

func errorsAndFindings(b browser) {
	b.write("input a\noutput b\n\nguarantee G(a -> F bb)")
	b.expect(status, "The specification has errors.")
	b.expect(marked("bad")+`+ " " + $("#simulator").hidden`, "4 true")
	b.activate("#marks button")
	b.expect(`$("#text").value.slice($("#text").selectionStart, $("#text").selectionEnd)`, "bb)")
	b.screenshot("error")
	b.write("input a\ninput idle\noutput b\nguarantee G(a -> F b)")
	b.expect(marked("doubtful"), "2")
	b.expect(ready+` && $("#marks").textContent`, "Line 2 unused: idle: no rule mentions this signal")
	b.call("Input.insertText", `{"text":" & false"}`)
	b.expect(`$("#verdict").textContent + $("#marks").textContent + $("#simulator").hidden`, "true")
}

func suggestion(b browser) {
	b.write("input blocked\noutput open\nguarantee gentle: G(blocked -> open)\nguarantee closes: G F !open # no line end")
	b.expect(ready+` && [...document.querySelectorAll("#marks li")].slice(0, 2).map((li) => li.className).join()`, "bad,helpful")
	b.expect(marked("bad"), "3,4")
	b.screenshot("suggestion")
	b.activate("#marks div button")
	b.expect(`$("#text").value.slice($("#text").selectionStart).startsWith("guarantee closes")`, "true")
	b.activate("#marks .apply")
	b.expect(ready+` && $("#verdict").textContent + $("#marks").textContent`, "Realizable")
	b.expect(`$("#text").value.endsWith("line end\nassume G F !blocked\n")`, "true")
}

func budgets(b browser) {
	b.choose("#memory", "1 GB")
	b.write(endless)
	b.expect(`$("#progress").textContent.includes("million steps")`, "true")
	b.activate("#stop")
	b.expect(status, "Stopped.")
	b.choose("#memory", "16 MB")
	b.activate("#solve")
	b.expect(status, "The memory budget ran out.")
	b.choose("#examples", "A lift")
	b.expect(ready, "true")

	// A worker that dies, as one does that the browser refuses more memory, is replaced.
	b.choose("#memory", "1 GB")
	b.write(endless)
	b.activate("#stop")
	b.eval(`window.Real = Worker, Worker = class extends Real { constructor(url) { super(url); window.worker = this; } }`)
	b.activate("#solve")
	b.eval(`worker.onerror({message: "out of memory"})`)
	b.expect(status, "The engine has stopped: out of memory.")
	b.choose("#examples", "A door")
	b.expect(ready, "true")
}

func link(b browser) {
	const text = "G(req <-> \"é & 😀\") # 100% + more\n"
	b.choose("#language", "LTL")
	b.tabTo("#inputs")
	b.call("Input.insertText", `{"text":"req"}`)
	b.choose("#timing", "Mealy: inputs first")
	b.write(text)
	b.open(b.eval(`$("#link").href`))
	b.expect(ready+` && $("#verdict").textContent + $("#text").value`, "Realizable"+text)
	b.eval(`location.hash = location.hash.replace("mealy", "moore")`)
	b.expect(ready+` && $("#verdict").textContent`, "Unrealizable")
	b.eval(`location.hash = "text=true&language=klingon"`)
	b.expect(status, `There is no language "".`)
}

func markup(b browser) {
	const name = "<img src=x onerror=alert(1)><i>"
	for _, text := range []string{`G(a -> X "` + name + `") & G(b -> X !"` + name + `")`, `G(a <-> X "` + name + `")`, `a "` + name + `" </textarea>`} {
		b.eval("location.hash = " + quote(url.Values{"language": {"ltl"}, "inputs": {"a, b"}, "text": {text}}.Encode()))
		b.expect(`!document.body.classList.contains("busy") && $("#text").value === `+quote(text)+` && $("main").textContent.includes(`+quote(name)+`)`, "true")
		b.expect(`$$("img, i").length`, "0")
	}
}

func downloads(b browser) {
	for format, want := range map[string]string{"go": "ControllerDoorOpen", "c": "controller_door_open", "aag": "aag ", "hoa": "HOA: v1"} {
		b.activate(`#downloads [value="` + format + `"]`)
		b.until(func() bool {
			content, _ := os.ReadFile(filepath.Join(b.downloads, "controller."+format))
			return strings.Contains(string(content), want)
		}, func() string { return "there is no controller." + format })
	}
}

func narrow(b browser) {
	b.resize(340, 1500)
	for range 12 {
		b.activate("#step")
	}
	b.expect(`$("#waves tr").cells.length`, "13")
	b.expect(`document.documentElement.scrollWidth <= document.documentElement.clientWidth`, "true")
	b.screenshot("narrow")
}
