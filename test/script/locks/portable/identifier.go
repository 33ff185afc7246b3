package main

import (
	"fmt"

	"github.com/google/uuid"
)

func main() {
	uuid.MustParse(uuid.Nil.String())
	fmt.Println("locked")
}
