package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/dev/families"
)

// An Instance is one problem: a size of a family, or a TLSF file.
type Instance struct {
	Group, Name string
	Size        int // 0 for a file
	Expected    Verdict

	path     string
	generate func() (families.Instance, error)
}

// A Series is a list of instances that tend to get harder, run in order.
type Series struct {
	Instances []Instance
	// Patience is the number of consecutive failures after which a tool skips
	// the rest. With 0 it never does.
	Patience int
}

// Family returns the series described by "name:size,size,...". A seed other
// than 0 scrambles its instances.
func Family(description string, seed uint64) (Series, error) {
	name, list, _ := strings.Cut(description, ":")
	smallest, err := families.Generate(name, 1)
	if err != nil {
		return Series{}, err
	}
	var sizes []int
	for _, word := range strings.Split(list, ",") {
		size, err := strconv.Atoi(word)
		if err != nil || size < 1 {
			return Series{}, fmt.Errorf("family %q: want positive sizes, as in %s:8,16", description, name)
		}
		sizes = append(sizes, size)
	}
	slices.Sort(sizes)

	group, expected := name, Unrealizable
	if seed != 0 {
		group = fmt.Sprintf("%s (seed %d)", name, seed)
	}
	if smallest.Realizable {
		expected = Realizable
	}
	series := Series{Patience: 1}
	for _, size := range slices.Compact(sizes) {
		series.Instances = append(series.Instances, Instance{
			Group: group, Name: fmt.Sprintf("%s_%d", name, size), Size: size, Expected: expected,
			generate: func() (families.Instance, error) {
				in, err := families.Generate(name, size)
				if seed != 0 {
					in = in.Scrambled(seed)
				}
				return in, err
			},
		})
	}
	return series, nil
}

// A Selection says which files of a folder to run. The zero Selection takes all.
type Selection struct {
	Match    *regexp.Regexp // on the path below the folder, with slashes
	Every    int            // take the first of every so many files that match
	Patience int            // as in Series, for each directory by itself
	Known    Verdicts
}

// Folder returns the TLSF files in and below the folder described by "path" or
// "group=path", in natural order.
func Folder(description string, s Selection) ([]Series, error) {
	group, path, named := strings.Cut(description, "=")
	if !named {
		path = description
	}
	root, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if !named {
		group = filepath.Base(root)
	}
	names, err := specifications(root, s.Match)
	if err != nil {
		return nil, fmt.Errorf("folder %s: %w", path, err)
	}
	var all []Series
	seriesOf := map[string]int{}
	for i := 0; i < len(names); i += max(s.Every, 1) {
		file := filepath.Join(root, names[i])
		at, started := seriesOf[filepath.Dir(file)]
		// Without patience no file waits for another, and jobs share them evenly.
		if !started || s.Patience == 0 {
			at = len(all)
			seriesOf[filepath.Dir(file)] = at
			all = append(all, Series{Patience: s.Patience})
		}
		all[at].Instances = append(all[at].Instances, Instance{Group: group, Name: names[i], Expected: s.Known.of(file), path: file})
	}
	return all, nil
}

func specifications(root string, match *regexp.Regexp) ([]string, error) {
	var names []string
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && (strings.HasSuffix(name, ".tlsf") || strings.HasSuffix(name, ".contract")) && (match == nil || match.MatchString(name)) {
			names = append(names, name)
		}
		return err
	})
	if err == nil && len(names) == 0 {
		err = errors.New("no TLSF file is selected")
	}
	slices.SortStableFunc(names, compareNaturally)
	return names, err
}

var digitsOrOther = regexp.MustCompile(`\d+|\D`)

// compareNaturally orders runs of digits by their value, so that 9 precedes 10.
func compareNaturally(a, b string) int {
	return slices.CompareFunc(digitsOrOther.FindAllString(a, -1), digitsOrOther.FindAllString(b, -1), func(x, y string) int {
		m, errX := strconv.Atoi(x)
		n, errY := strconv.Atoi(y)
		if errX != nil || errY != nil {
			return cmp.Compare(x, y)
		}
		return cmp.Compare(m, n)
	})
}
