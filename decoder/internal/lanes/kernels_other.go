//go:build !amd64 || purego

package lanes

func (k Kernel) routines() *routines { return nil }
