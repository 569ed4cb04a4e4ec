// Package pages tells the operating system how large tables are used.
//
// A large table is read at random, and with small pages most reads also miss the
// address cache. But a request for huge pages stays on that part of Go's heap long
// after the table is gone, so only a program that owns its process may make it.
package pages

import (
	"os"
	"strings"
	"sync/atomic"
)

var huge atomic.Bool

// UseHuge has the large tables of this process lie in huge pages from now on, unless
// GODEBUG has disablethp=1. Only a main package may call it.
func UseHuge() {
	allowed := true
	for _, setting := range strings.Split(os.Getenv("GODEBUG"), ",") {
		if value, ok := strings.CutPrefix(setting, "disablethp="); ok {
			allowed = value == "0"
		}
	}
	huge.Store(allowed)
}

// Prepare announces a fresh table. It does nothing unless UseHuge was called.
func Prepare[T any](table []T) {
	if huge.Load() {
		adviseHuge(table)
	}
}

// Drop hands the memory of a table back now, long before Go's collector would. The
// table must hold no pointers, and nothing may read it again. That leaves no mark:
// the pages come back zeroed when next touched, as after the collector's own release.
func Drop[T any](table []T) { adviseUnneeded(table) }
