package ltlf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

func apply(op syntax.Op, operands ...Formula) Formula {
	nodes := make([]*syntax.Node, len(operands))
	for i, f := range operands {
		nodes[i] = f.node()
	}
	return wrap(syntax.New(op, nodes...))
}

// True returns the formula that holds at every position.
func True() Formula { return apply(syntax.True) }

// False returns the formula that holds at no position.
func False() Formula { return apply(syntax.False) }

// Prop returns the proposition called name, which may be any string.
func Prop(name string) Formula { return wrap(syntax.NewProp(name)) }

// Not returns !f.
func Not(f Formula) Formula { return apply(syntax.Not, f) }

// And returns the conjunction of fs. That of one formula is the formula, and
// that of none is true. Beside a future operand, a pure-past one is read at the
// first position; [AtLast] keeps it at the last.
func And(fs ...Formula) Formula { return apply(syntax.And, fs...) }

// Or returns the disjunction of fs. That of one formula is the formula, and
// that of none is false.
func Or(fs ...Formula) Formula { return apply(syntax.Or, fs...) }

// Xor returns f xor g: exactly one of them holds.
func Xor(f, g Formula) Formula { return apply(syntax.Xor, f, g) }

// Implies returns f -> g.
func Implies(f, g Formula) Formula { return apply(syntax.Implies, f, g) }

// Iff returns f <-> g.
func Iff(f, g Formula) Formula { return apply(syntax.Iff, f, g) }

// Next returns X f, the weak next: if there is a next position, f holds there.
func Next(f Formula) Formula { return apply(syntax.Next, f) }

// StrongNext returns X[!] f: there is a next position, and f holds there.
func StrongNext(f Formula) Formula { return apply(syntax.StrongNext, f) }

// Eventually returns F f: f holds now or at some later position.
func Eventually(f Formula) Formula { return apply(syntax.Eventually, f) }

// Always returns G f: f holds now and at every later position.
func Always(f Formula) Formula { return apply(syntax.Always, f) }

// Until returns f U g: g holds now or later, and f at every position from now
// to just before that one.
func Until(f, g Formula) Formula { return apply(syntax.Until, f, g) }

// Release returns f R g: g holds up to and including the first position at
// which f holds, or to the end if there is none.
func Release(f, g Formula) Formula { return apply(syntax.Release, f, g) }

// WeakUntil returns f W g, which means (f U g) | G f.
func WeakUntil(f, g Formula) Formula { return apply(syntax.WeakUntil, f, g) }

// StrongRelease returns f M g, which means (f R g) & F f.
func StrongRelease(f, g Formula) Formula { return apply(syntax.StrongRelease, f, g) }

// Last returns X false, which holds at the last position only.
func Last() Formula { return Next(False()) }

// Yesterday returns Y f: there is a previous position, and f holds there.
func Yesterday(f Formula) Formula { return apply(syntax.Yesterday, f) }

// WeakYesterday returns WY f: if there is a previous position, f holds there.
func WeakYesterday(f Formula) Formula { return apply(syntax.WeakYesterday, f) }

// Once returns O f: f holds now or at some earlier position.
func Once(f Formula) Formula { return apply(syntax.Once, f) }

// Historically returns H f: f holds now and at every earlier position.
func Historically(f Formula) Formula { return apply(syntax.Historically, f) }

// Since returns f S g: g holds now or earlier, and f at every position after
// that one up to now.
func Since(f, g Formula) Formula { return apply(syntax.Since, f, g) }

// First returns WY false, which holds at the first position only.
func First() Formula { return WeakYesterday(False()) }

// AtLast returns F(last & f), which reads f at the last position of a trace.
func AtLast(f Formula) Formula { return wrap(syntax.AtLast(f.node())) }
