package nr_test

import (
	"fmt"

	"github.com/ccm/ccm/code/internal/nr"
)

func ExampleShiftSet() {
	fmt.Println(nr.ShiftSet(2), nr.ShiftSet(52), nr.ShiftSet(384), nr.ShiftSet(17), nr.ShiftSet(512))
	// Output: 0 6 1 -1 -1
}
