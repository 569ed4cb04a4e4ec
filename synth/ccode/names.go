package ccode

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	// reserved has the words of C and C++, and the lower-case macros of compilers and of the standard headers.
	reserved = strings.Fields(`alignas alignof and asm assert auto bitand bitor bool break case catch char class compl complex const
		constexpr continue default delete do double else enum errno explicit export extern false float for friend goto i386 if
		imaginary inline int linux long main mutable namespace new noreturn not nullptr offsetof operator or private protected public
		register restrict return short signed sizeof static static_assert stderr stdin stdout struct switch template this
		thread_local throw true try typedef typename typeof union unix unsigned using virtual void volatile while xor`)
	localNames = regexp.MustCompile(`^(c|in|out|i|code|step|rule|broken|value|least|most|literal|NULL)$|_t$`)
	separators = regexp.MustCompile(`[^a-z0-9]+`)
)

func isReserved(name string) bool { return slices.Contains(reserved, name) }

// identifier has no capital letter, and so is no macro of the program that includes the file.
func identifier(name string) string {
	word := strings.Trim(separators.ReplaceAllString(strings.ToLower(name), "_"), "_")
	switch {
	case word == "" || word[0] <= '9':
		return "s" + word
	case isReserved(word), strings.HasSuffix(word, "_t"):
		return word + "_"
	}
	return word
}

// literal returns a string of C with no sign that could end it, or start a comment or a trigraph.
func literal(text string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || strings.IndexByte(`"\?/`, b) >= 0 {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(quoted) + `"`
}
