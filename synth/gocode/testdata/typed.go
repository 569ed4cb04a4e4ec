package main

import (
	"fmt"
	"reflect"
)

// leaves returns the signals in a struct, with its arrays spread out.
func leaves(v reflect.Value) (list []reflect.Value) {
	for i := range v.NumField() {
		if field := v.Field(i); field.Kind() != reflect.Array {
			list = append(list, field)
		} else {
			for k := range field.Len() {
				list = append(list, field.Index(k))
			}
		}
	}
	return list
}

func play[In, Out any](step func(In) Out, broken func() (string, int64, bool), steps [][]int) {
	for _, values := range steps {
		var in In
		for i, leaf := range leaves(reflect.ValueOf(&in).Elem()) {
			if leaf.Kind() == reflect.Bool {
				leaf.SetBool(values[i] == 1)
			} else {
				leaf.Set(reflect.ValueOf(values[i]).Convert(leaf.Type()))
			}
		}
		for _, leaf := range leaves(reflect.ValueOf(step(in))) {
			if leaf.Kind() == reflect.Bool {
				fmt.Print(map[bool]string{false: "0 ", true: "1 "}[leaf.Bool()])
			} else {
				fmt.Printf("%d ", leaf.Interface())
			}
		}
		if rule, at, ok := broken(); ok {
			fmt.Print(rule, " at ", at)
		}
		fmt.Println()
	}
}
