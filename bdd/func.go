package bdd

import "github.com/ltlfplus/obligo/internal/dd"

// A Func is a Boolean function, or the set of assignments on which it is true.
// Funcs are small values that can be compared and used as map keys. The zero
// Func has no manager, and can only be printed and compared.
//
// Unless stated otherwise, an operation takes time at most proportional to the
// product of its operands' sizes. An operand of another manager makes the
// receiver's manager fail.
type Func struct {
	m   *Manager
	ref dd.Ref
}

// True returns the constant true.
func (m *Manager) True() Func { return Func{m, dd.True} }

// False returns the constant false.
func (m *Manager) False() Func { return Func{m, dd.False} }

// Var returns the function that is true where v is.
func (m *Manager) Var(v Var) Func {
	return m.compute(func() dd.Ref { return m.store.Var(m.index(v)) })
}

// Manager returns the manager that f belongs to.
func (f Func) Manager() *Manager { return f.m }

// Equal reports whether f and g are the same function of the same manager.
func (f Func) Equal(g Func) bool { return f == g }

// IsTrue reports whether f is the constant true.
func (f Func) IsTrue() bool { return f.ref == dd.True }

// IsFalse reports whether f is the constant false.
func (f Func) IsFalse() bool { return f.ref == dd.False }

// Not returns the negation of f, in constant time. It is valid as long as f is.
func (f Func) Not() Func { return Func{f.m, f.ref.Not()} }

// And returns the conjunction of f and g.
func (f Func) And(g Func) Func {
	return f.m.compute(func() dd.Ref { return f.m.store.And(f.ref, g.ref) }, g)
}

// Or returns the disjunction of f and g.
func (f Func) Or(g Func) Func {
	return f.m.compute(func() dd.Ref { return f.m.store.Or(f.ref, g.ref) }, g)
}

// Xor returns the exclusive or of f and g.
func (f Func) Xor(g Func) Func {
	return f.m.compute(func() dd.Ref { return f.m.store.Xor(f.ref, g.ref) }, g)
}

// IfElse returns the function that is then where f holds and otherwise elsewhere.
func (f Func) IfElse(then, otherwise Func) Func {
	return f.m.compute(func() dd.Ref { return f.m.store.If(f.ref, then.ref, otherwise.ref) }, then, otherwise)
}

// Restrict returns a function that agrees with f wherever care holds, and is
// usually smaller. If care is a cube, the result is f's cofactor by it.
func (f Func) Restrict(care Func) Func {
	return f.m.compute(func() dd.Ref { return f.m.store.Restrict(f.ref, care.ref) }, care)
}

// And returns the conjunction of fs. It takes them in an order that keeps the
// intermediate results small, which a loop over [Func.And] does not.
func (m *Manager) And(fs ...Func) Func {
	return m.compute(func() (all dd.Ref) {
		m.Scope(func() {
			start := len(m.scoped)
			for _, f := range fs {
				m.scoped = append(m.scoped, f.ref)
			}
			all = m.store.AndAll(m.scoped[start:], m.safePoint)
		})
		return all
	}, fs...)
}
