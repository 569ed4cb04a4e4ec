package main

import (
	"bufio"
	"encoding"
	"fmt"
	"os"
	"reflect"
	"testing"
)

var stdin = bufio.NewReader(os.Stdin)

func next() (n int) {
	fmt.Fscan(stdin, &n)
	return n
}

// leaves returns the signals in a struct, with its arrays spread out.
func leaves(v reflect.Value) (list []reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := 0; i < v.NumField(); i++ {
			list = append(list, leaves(v.Field(i))...)
		}
	case reflect.Array:
		for i := 0; i < v.Len(); i++ {
			list = append(list, leaves(v.Index(i))...)
		}
	default:
		list = append(list, v)
	}
	return list
}

// fill reads the inputs of a step.
func fill(in reflect.Value) {
	for _, leaf := range leaves(in) {
		if leaf.Kind() == reflect.Bool {
			leaf.SetBool(next() == 1)
		} else {
			leaf.Set(reflect.ValueOf(next()).Convert(leaf.Type()))
		}
	}
}

func save[C any](c *C) []byte {
	text, _ := any(c).(encoding.TextMarshaler).MarshalText()
	return text
}

func load[C any](c *C, text []byte) error {
	return any(c).(encoding.TextUnmarshaler).UnmarshalText(text)
}

// restored returns a new controller in the saved state of c.
func restored[C any](c *C) *C {
	fresh := new(C)
	if err := load(fresh, append(save(c), "\r\n"...)); err != nil {
		fmt.Println(err)
	}
	return fresh
}

// refusesDamage prints a line if c takes a part of its state, or one with a wrong byte, or is changed by trying.
func refusesDamage[C comparable](c *C) {
	before, text := *c, save(c)
	for i := range text {
		changed := append([]byte(nil), text...)
		changed[i] ^= 1
		if load(c, changed) == nil || load(c, text[:i]) == nil || *c != before {
			fmt.Println("damage at byte", i, "is not refused")
		}
	}
}

// repeat reads the steps of a run, and prints its transcript. Every third step starts from a saved state.
func repeat[In any, Out, C comparable](step func(*C, In) Out, first func(*C) (string, int64, bool), broken func(*C) []string) {
	var in In
	c := new(C)
	for steps := next(); steps > 0; steps-- {
		fill(reflect.ValueOf(&in).Elem())
		var announced Out
		moore, isMoore := any(c).(interface{ Outputs() Out })
		if isMoore {
			announced = moore.Outputs()
		}
		out := step(c, in)
		if isMoore && out != announced {
			fmt.Println("Outputs announced", announced)
		}
		if steps%3 == 0 {
			c = restored(c)
		}
		for _, leaf := range leaves(reflect.ValueOf(out)) {
			if leaf.Kind() == reflect.Bool {
				fmt.Print(map[bool]string{false: "0 ", true: "1 "}[leaf.Bool()])
			} else {
				fmt.Printf("%d ", leaf.Interface())
			}
		}
		for _, rule := range broken(c) {
			fmt.Printf("[%s] ", rule)
		}
		if rule, at, ok := first(c); ok {
			fmt.Print(rule, " at ", at)
		}
		fmt.Println()
	}
	refusesDamage(c)
	if testing.AllocsPerRun(10, func() { step(c, in) }) > 0 {
		fmt.Println("a step allocates")
	}
}
