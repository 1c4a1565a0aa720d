//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

//go:generate go -C ../../../tools/kernels run . ../../decoder/internal/lanes

var (
	avx512 = routines{
		width: 64, draw: avx512Draw, drawSpread: avx512DrawSpread, refill: avx512Refill,
		chaCha: avx2ChaCha, ziggurat: avx2Ziggurat, transpose: avx2Transpose,
		variables: avx512Variables, sumProduct: avx512SumProduct, softXOR: avx512SoftXOR,
		startFused: avx512StartFused, finishFused: avx512FinishFused,
		fused: [...]func(*pass){1: avx512Fused1, avx512Fused2, avx512Fused3, avx512Fused4, avx512Fused5, avx512Fused6, avx512Fused7},

		floodingBytes:  stages{avx512StartFloodingBytes, avx512RowsFloodingBytes, avx512DecideFloodingBytes},
		floodingWords:  stages{avx512StartFloodingWords, avx512RowsFloodingWords, avx512DecideFloodingWords},
		layeredBytes:   stages{avx512StartLayeredBytes, avx512RowsLayeredBytes, avx512DecideLayeredBytes},
		layeredWords:   stages{avx512StartLayeredWords, avx512RowsLayeredWords, avx512DecideLayeredWords},
		layeredClamped: stages{avx512StartLayeredWords, avx512RowsLayeredClamped, avx512DecideLayeredWords},
	}
	avx2 = routines{
		width: 32, draw: avx2Draw, drawSpread: avx2DrawSpread, refill: avx2Refill,
		chaCha: avx2ChaCha, ziggurat: avx2Ziggurat, transpose: avx2Transpose,
		variables: avx2Variables, sumProduct: avx2SumProduct, softXOR: avx2SoftXOR,
		startFused: avx2StartFused, finishFused: avx2FinishFused,
		fused: [...]func(*pass){1: avx2Fused1, avx2Fused2, avx2Fused3, avx2Fused4, avx2Fused5, avx2Fused6, avx2Fused7},

		floodingBytes:  stages{avx2StartFloodingBytes, avx2RowsFloodingBytes, avx2DecideFloodingBytes},
		floodingWords:  stages{avx2StartFloodingWords, avx2RowsFloodingWords, avx2DecideFloodingWords},
		layeredBytes:   stages{avx2StartLayeredBytes, avx2RowsLayeredBytes, avx2DecideLayeredBytes},
		layeredWords:   stages{avx2StartLayeredWords, avx2RowsLayeredWords, avx2DecideLayeredWords},
		layeredClamped: stages{avx2StartLayeredWords, avx2RowsLayeredClamped, avx2DecideLayeredWords},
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
