module referee

go 1.26

tool referee
