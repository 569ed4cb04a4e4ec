package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/bdd"
)

// A player trusts its tape.
type player struct {
	m        *bdd.Manager
	slots    map[int]bdd.Func
	sets     map[int]bdd.VarSet
	renaming bdd.Substitution
	counts   io.Writer
}

func newPlayer(counts io.Writer) *player {
	m := bdd.New(context.Background())
	return &player{m: m, slots: map[int]bdd.Func{0: m.False()}, sets: map[int]bdd.VarSet{}, counts: counts}
}

func play(tape io.Reader, counts io.Writer) error {
	p, lines := newPlayer(counts), bufio.NewScanner(tape)
	for lines.Scan() {
		op, rest, _ := strings.Cut(lines.Text(), " ")
		var args []int
		for _, field := range strings.Fields(rest) {
			n, err := strconv.Atoi(field)
			if err != nil {
				return err
			}
			args = append(args, n)
		}
		if p.do(op, args); p.m.Err() != nil {
			return p.m.Err()
		}
	}
	return lines.Err()
}

func (p *player) operand(a int) bdd.Func {
	if a&1 == 1 {
		return p.slots[a/2].Not()
	}
	return p.slots[a/2]
}

func (p *player) do(op string, args []int) {
	write := func(f bdd.Func) {
		if old, ok := p.slots[args[0]]; ok {
			old.Release()
		}
		p.slots[args[0]] = f.Keep()
	}
	p.m.Scope(func() {
		switch op {
		case "vars":
			for range args[0] {
				p.m.NewVar()
			}
		case "var":
			write(p.m.Var(bdd.Var(args[1])))
		case "and":
			write(p.operand(args[1]).And(p.operand(args[2])))
		case "xor":
			write(p.operand(args[1]).Xor(p.operand(args[2])))
		case "set":
			var vars []bdd.Var
			for _, v := range args[1:] {
				vars = append(vars, bdd.Var(v))
			}
			p.sets[args[0]] = p.m.VarSet(vars...)
		case "andexists":
			write(p.operand(args[1]).AndExists(p.operand(args[2]), p.sets[args[3]]))
		case "pairs":
			images := map[bdd.Var]bdd.Func{}
			for i := 0; i < len(args); i += 2 {
				images[bdd.Var(args[i])] = p.m.Var(bdd.Var(args[i+1]))
			}
			p.renaming = p.m.Substitution(images)
		case "rename":
			write(p.operand(args[1]).Compose(p.renaming))
		case "count":
			_, _ = fmt.Fprintln(p.counts, p.operand(args[0]).Count(p.m.Order()...))
		}
	})
}
