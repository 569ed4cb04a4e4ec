package ccode

import (
	"fmt"
	"strings"

	"github.com/ltlfplus/obligo/internal/circuit/naming"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// fieldsOf returns the fields that some signals belong to.
func fieldsOf(signals []*program.Expr) (fields []*program.Field) {
	for i, s := range signals {
		if i == 0 || s.Field != signals[i-1].Field {
			fields = append(fields, s.Field)
		}
	}
	return fields
}

func (g *generator) printEnumerations() {
	// No constant has one of these names. Programs rely on the suffixes that this gives, so the list stays as it is.
	wanted := strings.Fields("inputs outputs gates latches init step value report encode broken_assumption goal_reached included")
	next := len(wanted)
	for _, f := range fieldsOf(g.Values) {
		for _, value := range f.Values {
			wanted = append(wanted, identifier(f.Name+"_"+value))
		}
	}
	names := naming.Distinct(g.meter, wanted)
	for _, name := range names {
		g.globals[g.prefix+"_"+name] = true
	}
	for _, f := range fieldsOf(g.Values) {
		if f.Values == nil {
			continue
		}
		g.printf("\nenum {\n")
		for i, value := range f.Values {
			name, comment := names[next+i], ""
			if name != f.Name+"_"+value {
				comment = fmt.Sprintf(" /* %s = %s */", mention(f.Name), mention(value))
			}
			g.printf("    @_%s,%s\n", name, comment)
			g.constants[f] = append(g.constants[f], g.prefix+"_"+name)
		}
		g.printf("};\n")
		next += len(f.Values)
	}
}

func (g *generator) printStruct(side string, signals []*program.Expr) {
	var wanted []string
	fields := fieldsOf(signals)
	for _, f := range fields {
		wanted = append(wanted, identifier(f.Name))
	}
	g.printf("\ntypedef struct {\n")
	if len(signals) == 0 {
		g.printf(placeholder)
	}
	for k, name := range naming.Distinct(g.meter, wanted) {
		f := fields[k]
		g.members[f] = g.printAlias(name)
		var notes []string
		if g.members[f] != f.Name {
			notes = append(notes, mention(f.Name))
		}
		if constants := g.constants[f]; constants != nil {
			notes = append(notes, constants[0]+" to "+constants[len(constants)-1])
		} else if !f.Boolean {
			notes = append(notes, fmt.Sprintf("%d to %d", f.Min, f.Max))
		}
		g.printf("    %s", declaration(f, g.members[f]))
		if notes != nil {
			g.printf(" /* %s */", strings.Join(notes, ": "))
		}
		g.printf("\n")
	}
	g.printf("} @_%s;\n", side)
}

const placeholder = "    bool unused; /* a struct needs a member */\n"

func declaration(f *program.Field, name string) string {
	if f.Boolean {
		return "bool " + name + program.Subscripts(f.Lengths) + ";"
	}
	return "int32_t " + name + program.Subscripts(f.Lengths) + ";"
}

// printAlias returns how the file spells a field: by a macro, if some compilers take its name for a keyword.
func (g *generator) printAlias(field string) string {
	condition := keywordIf(field)
	if condition == "" {
		return field
	}
	alias := g.prefix + "_FIELD_" + field
	g.printf("#if %[1]s\n#define %[2]s %[3]s_\n#else\n#define %[2]s %[3]s\n#endif\n", condition, alias, field)
	return alias
}
