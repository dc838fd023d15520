//lint:file-ignore ST1006 a reason

package stored

func (self lamp) wholeFile() {}
