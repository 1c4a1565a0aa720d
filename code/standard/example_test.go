package standard_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccm/ccm/code/standard"
)

func Example() {
	c, err := standard.Code(context.Background(), "nr-bg2-52")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.N(), "columns, of which", c.Sent(), "are sent")
	// Output: 2704 columns, of which 2600 are sent
}
