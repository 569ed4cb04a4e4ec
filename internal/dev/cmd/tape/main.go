// Tape writes a workload for a diagram library as a list of operations, and plays
// such a list on package bdd. Any library that plays the same tape does the same
// operations in the same variable order, and must print the same count.
//
//	tape queens 11 > queens.tape
//	tape multiplier 13 > multiplier.tape
//	tape reach 7 < circuit.aig > reach.tape
//	tape play < queens.tape
//
// A line is a word and some numbers. An operand is twice the number of a slot, plus
// one for its negation. Slot 0 is false, and writing a slot frees what it held.
//
//	vars N             there are N variables, 0 on top
//	var D V            slot D is variable V
//	and D A B          and likewise xor
//	set S V...         the variables of set S
//	andexists D A B S  A & B with set S quantified
//	pairs V W V W...   what rename replaces: V by W
//	rename D A
//	count A            print the number of assignments to all variables that satisfy A
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget/pages"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/synth/aiger"
)

func main() {
	pages.UseHuge()
	if err := run(os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "tape:", err)
		os.Exit(2)
	}
}

var errUsage = errors.New("usage: tape queens N, tape multiplier BITS, tape reach STEPS < AIGER, or tape play < TAPE")

func run(args []string, in io.Reader, out io.Writer) error {
	if len(args) == 1 && args[0] == "play" {
		return play(in, out)
	}
	if len(args) != 2 {
		return errUsage
	}
	n, err := strconv.Atoi(args[1])
	if err != nil || n < 1 {
		return errUsage
	}
	r := newRecorder(out)
	switch args[0] {
	case "queens":
		r.queens(n)
	case "multiplier":
		r.middleBit(n)
	case "reach":
		c, err := aiger.Read(context.Background(), in)
		if err != nil {
			return err
		}
		r.reach((*circuit.MachineHandle)(c).Machine().Circuit, n)
	default:
		return errUsage
	}
	return r.out.Flush()
}
