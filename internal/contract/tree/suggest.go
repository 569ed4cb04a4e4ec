package tree

import (
	"fmt"
	"strings"
)

// Suggestion returns a question about the candidate nearest to word, or "" if none is near.
func Suggestion(word string, candidates []string) string {
	const longest = 64 // a longer word is no slip of the finger, and costs quadratic time
	best, least := "", min(1+len(word)/3, 3)+1
	for _, candidate := range candidates {
		if len(word) > longest || len(candidate) > len(word)+least {
			continue
		}
		d := distance(strings.ToLower(word), strings.ToLower(candidate))
		if d < len(word) && (d < least || d == least && candidate < best) {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			switch {
			case i == 0 || j == 0:
				rows[i][j] = max(i, j)
			case a[i-1] == b[j-1]:
				rows[i][j] = rows[i-1][j-1]
			default:
				rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
				}
			}
		}
	}
	return rows[len(a)][len(b)]
}
