//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

//go:generate go -C ../../../tools/kernels run . ../../decoder/internal/lanes

var (
	avx512 = routines{
		width: 64, draw: avx512Draw, refill: avx512Refill, variables: avx512Variables,
		sumProduct: avx512SumProduct, softXOR: avx512SoftXOR, minSum: avx512MinSum,
		startFused: avx512StartFused, finishFused: avx512FinishFused,
		fused: [...]func(*pass){1: avx512Fused1, avx512Fused2, avx512Fused3, avx512Fused4, avx512Fused5, avx512Fused6, avx512Fused7},
	}
	avx2 = routines{
		width: 32, draw: avx2Draw, refill: avx2Refill, variables: avx2Variables,
		sumProduct: avx2SumProduct, softXOR: avx2SoftXOR, minSum: avx2MinSum,
		startFused: avx2StartFused, finishFused: avx2FinishFused,
		fused: [...]func(*pass){1: avx2Fused1, avx2Fused2, avx2Fused3, avx2Fused4, avx2Fused5, avx2Fused6, avx2Fused7},
	}
)

// routines returns nil if the machine cannot run the kernel.
func (k Kernel) routines() *routines {
	switch {
	case k == AVX512 && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI:
		return &avx512
	case k == AVX2 && cpu.X86.HasAVX2:
		return &avx2
	}
	return nil
}
