package ltlf_test

import (
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlf"
)

func Example() {
	request, grant := ltlf.Prop("request"), ltlf.Prop("grant")
	f := ltlf.Always(ltlf.Implies(grant, ltlf.Once(request)))
	fmt.Println(f)
	fmt.Println(f.Holds([]ltlf.Letter{{"request": true}, {"grant": true}}))
	fmt.Println(f.Holds([]ltlf.Letter{{"grant": true}, {"request": true}}))
	// Output:
	// G(grant -> O request)
	// true
	// false
}

func ExampleParse() {
	fmt.Println(ltlf.Parse(`GFa && ~"door open" => X[!] req[3]`))
	_, err := ltlf.Parse("G(request ->\n  F)")
	fmt.Println(err)
	// Output:
	// G F a & !"door open" -> X[!] req[3] <nil>
	// 2:3: the operator "F" has no operand; if it is a proposition, declare it or put it in quotation marks
}

func ExampleWithWarnings() {
	f, err := ltlf.Parse("a & b U c", ltlf.WithWarnings(func(w *ltlf.SyntaxError) { fmt.Println(w) }))
	fmt.Println(f, err)
	// Output:
	// 1:3: Spot and Lydia group "&" and "U" differently; taking Spot's reading a & (b U c); add parentheses or choose a dialect
	// a & (b U c) <nil>
}

func ExampleFormula_Simplify() {
	f, err := ltlf.Parse("!G !(F a & true) & (b | !b)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Simplify())
	// Output: F a
}
