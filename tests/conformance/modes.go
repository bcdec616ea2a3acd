package main

import (
	"bytes"
	"fmt"
	"os"
)

var kept [10000][]byte

func depth(left int) int {
	if left == 0 {
		return 0
	}
	return depth(left-1) + 1
}

func main() {
	mode, word := 3, ""
	if len(os.Args) == 1 {
		fmt.Scan(&mode, &word)
	}
	for mode == 4 {
	}
	for i := 0; i < 10000 && (mode == 5 || mode == 6); i++ {
		kept[i%map[int]int{5: 10000, 6: 512}[mode]] = bytes.Repeat([]byte{1}, 65536)
	}
	switch mode {
	case 3:
		panic("crash")
	case 7:
		fmt.Println(depth(100000))
	case 8:
		fmt.Println(word, "größe ✓")
	default:
		fmt.Println(mode)
	}
}
