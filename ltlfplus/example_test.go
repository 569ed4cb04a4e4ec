package ltlfplus_test

import (
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func Example() {
	f, err := ltlfplus.Parse("E(F request) -> E(F grant)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Class())
	fmt.Println(f.PNF())
	ignored := ltlfplus.Lasso{Prefix: []ltlf.Letter{{"request": true}}, Loop: []ltlf.Letter{{}}}
	fmt.Println(ignored, f.Holds(ignored))
	// Output:
	// obligation
	// A(!F request) | E(F grant)
	// {request} cycle({}) false
}

func ExampleFromLTL() {
	request, grant := ltlf.Prop("request"), ltlf.Prop("grant")
	fmt.Println(ltlfplus.FromLTL(ltlf.Implies(ltlf.Eventually(request), ltlf.Eventually(grant))))
	fmt.Println(ltlfplus.FromLTL(ltlf.Always(ltlf.Implies(request, ltlf.Eventually(grant)))))
	// Output:
	// E(F request) -> E(F grant) <nil>
	// LTL(G(request -> F grant)) <nil>
}

func ExampleFormula_Simplify() {
	f, err := ltlfplus.Parse("!E(F F a) & (A(b | !b) | AE(c))")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Simplify())
	// Output: A(G !a)
}
