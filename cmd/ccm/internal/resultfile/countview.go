package resultfile

import (
	"github.com/ccm/ccm/code"
	"github.com/ccm/ccm/config"
	"github.com/ccm/ccm/internal/remarks"
	"github.com/ccm/ccm/verify"
)

// A CountView is what the output of count needs besides the counts. A part
// keeps it, so that a merge needs neither the code nor the command line.
type CountView struct {
	Code    CodeName       `json:"code"`
	Regular bool           `json:"regular"` // as in remarks.Basis
	MostOdd int            `json:"most_odd"`
	Named   []config.Class `json:"named,omitempty"`
	UpTo    []config.Class `json:"up_to,omitempty"`
	Notes   []string       `json:"notes,omitempty"` // on reading the code's file
}

// A CodeName is the name of a code as a part stores it. The checksum of a part
// covers these very keys, so a key may be added, if it is left out when empty, and
// none may change.
type CodeName struct {
	File     string   `json:"file,omitempty"`
	Standard string   `json:"standard,omitempty"`
	Changes  string   `json:"derived,omitempty"`
	Matrix   string   `json:"matrix,omitempty"`
	P        int      `json:"p,omitempty"`
	RSF      []int    `json:"rsf,omitempty"`
	CSF      []int    `json:"csf,omitempty"`
	Shape    *Shape   `json:"shape,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// A Shape is the size and the weights of a matrix, by which a reader can tell that
// a file was taken for the code that was meant.
type Shape struct {
	N             int           `json:"n"`
	M             int           `json:"m"`
	ColumnDegrees []code.Degree `json:"column_degrees"`
	RowDegrees    []code.Degree `json:"row_degrees"`
}

// Report is verify.Part.Report for a part that is the whole count, with the view
// in place of the code.
func (f *Part) Report() (*verify.Report, error) {
	results, err := f.Count.Results()
	if err != nil {
		return nil, err
	}
	basis := remarks.Basis{Weight: len(f.View.Code.RSF), Regular: f.View.Regular, MostOdd: f.View.MostOdd}
	for i := 0; i < len(results) && basis.Weight > 0; i++ {
		results[i].Impossible = results[i].Class.Impossible(basis.Weight)
	}
	return &verify.Report{Results: results, Notes: basis.On(results.Split())}, nil
}
