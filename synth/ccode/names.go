package ccode

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// reserved has the words of C, most of C++, and the lower-case macros of compilers and of the standard headers.
	reserved = strings.Fields(`alignas alignof and asm assert auto bitand bitor bool break case catch char class compl complex const
		constexpr continue default delete do double else enum errno explicit export extern false float for friend goto i386 if
		imaginary inline int linux long main mutable namespace new noreturn not nullptr offsetof operator or private protected public
		register restrict return short signed sizeof static static_assert stderr stdin stdout struct switch template this
		thread_local throw true try typedef typename typeof union unix unsigned using virtual void volatile while xor`)
	// cppKeywords are the further words of C++, up to C++26. C allows them, and C programs know fields by these names.
	cppKeywords = strings.Fields(`and_eq co_await co_return co_yield concept const_cast consteval constinit contract_assert decltype
		dynamic_cast noexcept not_eq or_eq reinterpret_cast requires static_cast typeid xor_eq`)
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

// keywordIf returns the preprocessor's condition under which a field's name is a keyword, or "" if it never is.
func keywordIf(field string) string {
	switch {
	case slices.Contains(cppKeywords, field):
		return "defined(__cplusplus)"
	case field == "typeof_unqual":
		return "defined(__STDC_VERSION__) && __STDC_VERSION__ > 201710L"
	}
	return ""
}

// mention returns a name for a comment: legible in any script, but with no sign
// that could end the comment, start another or a trigraph, or hide text.
func mention(name string) string {
	return strings.NewReplacer("*", `\x2a`, "??", `?\x3f`).Replace(strconv.Quote(name))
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

// private returns the identifier of a name that only the generated file sees. No compiler takes it for a keyword.
func private(name string) string {
	word := identifier(name)
	if keywordIf(word) != "" {
		return word + "_"
	}
	return word
}
