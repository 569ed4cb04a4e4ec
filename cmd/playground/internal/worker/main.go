//go:build js && wasm

// Worker is the playground's engine. It offers one session to the script that starts
// it, as the function obligo(request, report), which takes and reports JSON.
package main

import (
	"encoding/json"
	"runtime/debug"
	"syscall/js"

	"github.com/ltlfplus/obligo/cmd/playground/internal/session"
)

func main() {
	var s session.Session
	js.Global().Set("obligo", js.FuncOf(func(_ js.Value, args []js.Value) any {
		report := func(update session.Update) {
			text, err := json.Marshal(update)
			if err != nil {
				panic(err)
			}
			args[1].Invoke(string(text))
		}
		var request session.Request
		if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
			report(session.Update{Failure: err.Error()})
			return nil
		}
		// WebAssembly never hands memory back, so outgrown tables must be reused in time.
		debug.SetMemoryLimit(request.Memory + 64<<20)
		s.Handle(request, report)
		return nil
	}))
	select {}
}
