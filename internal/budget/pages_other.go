//go:build !linux

package budget

func preferHugePages[T any]([]T) {}
func dropPages[T any]([]T)       {}
