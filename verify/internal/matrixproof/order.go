package matrixproof

import "os"

func rank(weight int) int {
	if os.Getenv("LIGHT") != "" {
		return weight
	}
	return -weight
}
