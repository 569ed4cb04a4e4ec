// Package examples is a tutorial in twelve lessons. Each is a complete program
// with checked output, and builds on those before it; for contracts, start at the tenth:
//
//  1. a first controller
//  2. a robot mission, as domain, triggers and goals
//  3. why a specification is unrealizable, and how to mend it
//  4. Moore against Mealy
//  5. the automata layers
//  6. a solver of your own
//  7. past operators and fairness
//  8. a monitor
//  9. a generated controller, driven from channels
//  10. a first contract, with integers and named values
//  11. a conflict between its rules, and the repair
//  12. a bad sample, and an interlock
//
// The folder also holds sample specifications for the obligo command, and in
// greenhouse a whole program: a contract, its generated controller, and a simulated plant.
package examples

//go:generate go run ../cmd/obligo synth crossing.ltlfplus -format go -package examples_test -type Crossing -o crossing_test.go
