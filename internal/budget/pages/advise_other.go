//go:build !linux

package pages

func adviseHuge[T any]([]T)     {}
func adviseUnneeded[T any]([]T) {}
