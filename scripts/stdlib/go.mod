module stdlib

go 1.27.3
