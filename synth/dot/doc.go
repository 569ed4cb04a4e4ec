// Package dot draws controllers, in the DOT language of Graphviz:
//
//	dot -Tsvg controller.dot > controller.svg
//
// The picture shows the minimal machine. An arrow has a line "inputs / outputs"
// for each way to take it. If the state alone decides the outputs, as under
// Moore timing, they stand in the states instead. States in which an LTLf goal
// has been reached have a double border.
//
// Names are spelled as in formulas, in quotation marks where they could be
// misread. A long subformula that recurs is defined once, in a caption.
package dot
