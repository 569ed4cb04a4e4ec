// Package project has no code. Its tests check the module as a whole: its
// layers, its installation, and every command and program in its manual.
package project
