package replay

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var member = regexp.MustCompile(`(?m)^ +(?:bool|int32_t) (\w+)((?:\[\d+\])*);(?: /\* a struct needs)?`)

// Places returns how generated C names each signal of one side, from the declaration of its struct.
func Places(source, name string) (list []string) {
	body, _, _ := strings.Cut(source, "} "+name+";")
	for _, field := range member.FindAllStringSubmatch(body[strings.LastIndex(body, "typedef struct"):], -1) {
		if strings.HasSuffix(field[0], "needs") {
			continue
		}
		elements := []string{field[1]}
		for _, dimension := range regexp.MustCompile(`\d+`).FindAllString(field[2], -1) {
			length, _ := strconv.Atoi(dimension)
			var longer []string
			for _, element := range elements {
				for i := range length {
					longer = append(longer, fmt.Sprintf("%s[%d]", element, i))
				}
			}
			elements = longer
		}
		list = append(list, elements...)
	}
	return list
}
