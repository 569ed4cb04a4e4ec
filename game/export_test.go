package game

// EagerSqueeze is the default weak solver without the head start that small games never outlast.
func EagerSqueeze() Solver { return squeeze{} }
