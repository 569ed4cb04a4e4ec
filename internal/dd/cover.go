package dd

// A Cover is a sum of products, factored by its top variable:
// !Var & Without | Var & With | Rest. Nil is the empty sum.
type Cover struct {
	Var                 uint32
	Without, With, Rest *Cover
	// Full marks the sum of the one empty product.
	Full bool

	function Ref
}

// A Coverer finds irredundant covers by Minato and Morreale's algorithm, and
// shares work between its calls. A collection invalidates it.
type Coverer struct {
	store *Store
	memo  map[[2]Ref]*Cover
	full  Cover
}

// NewCoverer returns a Coverer for the functions of s.
func (s *Store) NewCoverer() *Coverer {
	return &Coverer{store: s, memo: map[[2]Ref]*Cover{}, full: Cover{Full: true, function: True}}
}

func (c *Cover) covered() Ref {
	if c == nil {
		return False
	}
	return c.function
}

// Between returns a cover of some function that lies between lower and upper.
func (c *Coverer) Between(lower, upper Ref) *Cover {
	switch {
	case lower == False:
		return nil
	case upper == True:
		return &c.full
	}
	if known, ok := c.memo[[2]Ref{lower, upper}]; ok {
		return known
	}
	const coverBytes = 96
	s := c.store
	s.Meter.Hold(coverBytes)
	s.Meter.Tick(4)
	level := min(s.Level(lower), s.Level(upper))
	l0, l1 := s.cofactors(lower, level)
	u0, u1 := s.cofactors(upper, level)
	without, with := c.Between(s.And(l0, u1.Not()), u0), c.Between(s.And(l1, u0.Not()), u1)
	left := s.Or(s.And(l0, without.covered().Not()), s.And(l1, with.covered().Not()))
	rest := c.Between(left, s.And(u0, u1))
	cover := &Cover{
		Var: s.varAt[level], Without: without, With: with, Rest: rest,
		function: s.Or(s.Node(level, without.covered(), with.covered()), rest.covered()),
	}
	c.memo[[2]Ref{lower, upper}] = cover
	return cover
}

// A Literal is a variable with a value.
type Literal struct {
	Var   uint32
	Value bool
}

// Products calls yield with each product of c, after prefix, until it returns
// false. The slice is reused.
func (c *Cover) Products(prefix []Literal, yield func([]Literal) bool) bool {
	switch {
	case c == nil:
		return true
	case c.Full:
		return yield(prefix)
	}
	return c.With.Products(append(prefix, Literal{c.Var, true}), yield) &&
		c.Without.Products(append(prefix, Literal{c.Var, false}), yield) &&
		c.Rest.Products(prefix, yield)
}
