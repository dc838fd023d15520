module implements

go 1.26
