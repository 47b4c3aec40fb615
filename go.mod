module github.com/bfconform/bfconform

go 1.26.8
