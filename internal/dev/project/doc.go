// Package project has no code. Its tests check the module as a whole: its
// layers, its installation, its errors, and every command, program and grammar in its manual.
package project
