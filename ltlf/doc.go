// Package ltlf builds, parses, prints and evaluates formulas of linear temporal
// logic over finite, non-empty traces, with future and past operators.
//
// A [Formula] comes from [Parse] or from constructors such as [Always] and
// [Until]. Constructors neither simplify nor flatten, and take constant time per
// operand. Package ltlfplus lifts formulas to infinite traces.
//
// # Syntax
//
//	true  false       also tt ff, TRUE FALSE, True False, 1 0
//	!f                also ~
//	f & g,  f | g     also && ||
//	f xor g           also ^
//	f -> g, f <-> g   also => <=>
//	X f,  X[!] f      weak next (also WX, wX, N), strong next
//	F f,  G f         eventually, always
//	f U g,  f W g     until, weak until
//	f R g,  f M g     release (also V), strong release
//	last              X false
//	Y f,  WY f        strong yesterday (also Y[!]), weak yesterday (also Z)
//	O f,  H f         once, historically
//	f S g             since
//	first             WY false; also start
//	X[n] f, Y[n] f    n steps ahead, n steps ago; also WY[n]
//	F[a:b] f          at some step from a to b ahead; also [a..b] and [a,b]
//	G[a:b] f          at each of them; X[n!], F[a:b!] and G[a:b!] take strong steps
//	O[a:b] f          at some step from a to b ago; H[a:b] f at each that there is
//	f U[a:b] g        g at some step from a to b ahead, and f until then; also U[a:b!]
//	f S[a:b] g        g at some step from a to b ago, and f since then
//	F[a:] f           with no far bound; likewise G, U, O, H and S
//
// The usual Unicode signs are read too. Comments run from # or // to the end of
// the line, or from /* to */. [Dialect] gives the precedence.
//
// # Names
//
// A name is a word of letters, digits and _ . ' @ that does not start with a
// digit, with any indices, as in req[3]; or it is any text in quotation marks,
// with Go's escapes.
//
// The operators F, G and X may be glued to what follows. With [WithNames], a word
// is split only if it is not declared and its remainder is. Without, it is split
// if it has two or more of these operators before a lower-case letter (GFreq), or
// one before a single lower-case letter with any digits (Xa, Fp1). So Grant, Freq,
// GO and COUNTER_0 are names, and so is Go, as the one exception.
//
// # The past
//
// A formula with past operators and no future ones is read at the last position
// of a trace, and any other formula at the first. The rule applies to the formula
// as a whole: in "G(grant -> O request)" the past operator looks back from each
// position in turn. A future operator under a past one can be built and
// evaluated, but not parsed or translated to an automaton.
package ltlf
