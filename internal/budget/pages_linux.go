package budget

import (
	"syscall"
	"unsafe"
)

// preferHugePages asks for the fresh table s to lie in huge pages. A large table
// is read at random, and with small pages most reads also miss the address cache.
func preferHugePages[T any](s []T) { advise(s, syscall.MADV_HUGEPAGE) }

// dropPages hands the memory of s back now, long before Go's collector would.
func dropPages[T any](s []T) { advise(s, syscall.MADV_DONTNEED) }

// advise applies advice to the whole pages of s, if it is large.
func advise[T any](s []T, advice int) {
	const large = 2 << 20
	start, size := unsafe.Pointer(unsafe.SliceData(s)), uintptr(cap(s))*unsafe.Sizeof(*new(T))
	if size < large {
		return
	}
	page := uintptr(syscall.Getpagesize())
	skip := -uintptr(start) % page
	pages := unsafe.Slice((*byte)(unsafe.Add(start, skip)), (size-skip)/page*page)
	_ = syscall.Madvise(pages, advice) // advice that is refused changes nothing
}
