package pages

import (
	"syscall"
	"unsafe"
)

// large is the size of a huge page. Smaller tables are not worth a system call.
const large = 2 << 20

func adviseHuge[T any](table []T)     { advise(table, syscall.MADV_HUGEPAGE) }
func adviseUnneeded[T any](table []T) { advise(table, syscall.MADV_DONTNEED) }

// advise applies advice to the pages that lie wholly within a large table.
func advise[T any](table []T, advice int) {
	start, size := unsafe.Pointer(unsafe.SliceData(table)), uintptr(cap(table))*unsafe.Sizeof(*new(T))
	if size < large {
		return
	}
	page := uintptr(syscall.Getpagesize())
	skip := -uintptr(start) % page
	whole := unsafe.Slice((*byte)(unsafe.Add(start, skip)), (size-skip)/page*page)
	_ = syscall.Madvise(whole, advice) // advice that is refused changes nothing
}
