// Every method here names its receiver badly. Only those whose name starts with "loud" are reported.
package stored

type lamp struct{}

func (self lamp) loudFirst() {}

func (self lamp) afterCode() {} //methodlens:ignore receiver-name it reads better

//methodlens:ignore receiver-name
func (self lamp) withoutReason() {}

// documented has the comment that the quick-fix writes.
//
//methodlens:ignore receiver-name TODO: say why
func (self lamp) documented() {}

//methodlens:ignore lost-write,receiver-name two rules
func (self lamp) listed() {}

// methodlens:ignore lost-write, receiver-name with spaces
func (self lamp) spaced() {}

//methodlens:ignore receiver-name the next line of code

func (self lamp) apart() {}

//methodlens:ignore lost-write not receiver-name
func (self lamp) loudOtherRule() {}

func (self lamp) bareNolint() {} //nolint

func (self lamp) nolintAll() {} //nolint:all

//nolint:errcheck,revive // a reason
func (self lamp) namedLinter() {}

func (self lamp) loudOtherLinter() {} //nolint:errcheck

//lint:ignore ST1006 a reason
func (self lamp) staticcheck() {}

//lint:ignore SA4005,ST1* a reason
func (self lamp) wildcard() {}

//revive:disable:receiver-naming
func (self lamp) switchedOff() {}

//revive:enable
func (self lamp) loudSwitchedOn() {}

func (self lamp) oneLine() {} //revive:disable-line

//revive:disable-next-line:receiver-naming
func (self lamp) nextLine() {}

//goland:noinspection GoReceiverNames
func (self lamp) goland() {}

func (self lamp) loudLast() {}
