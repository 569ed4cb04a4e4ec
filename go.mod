module github.com/ltlfplus/obligo

go 1.23

require (
	github.com/google/go-cmp v0.7.0
	golang.org/x/exp v0.0.0-20250210185358-939b2ce775ac
	pgregory.net/rapid v1.3.0
)
