package cli

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/ccm/ccm/design"
	"github.com/ccm/ccm/internal/shard"
	"github.com/ccm/ccm/verify"
)

const (
	countFormat = "ccm-count-part"
	rowsFormat  = "ccm-rows-part"
	partVersion = 1
	partRemark  = "This is work in progress and no answer: use 'ccm merge'."

	maxStoredSize = 256 << 20
)

// A storedHead is how every file of results names its format.
type storedHead struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// A storedFile is the content of a file of results, of any format.
type storedFile struct {
	storedHead
	data []byte
}

// readStored takes plain or compressed JSON, and learns its format.
func readStored(r io.Reader) (f storedFile, err error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(buffered); err != nil {
			return f, err
		}
	}
	if f.data, err = io.ReadAll(io.LimitReader(r, maxStoredSize+1)); err != nil {
		return f, err
	}
	if len(f.data) > maxStoredSize {
		return f, fmt.Errorf("the file is beyond the limits: results have at most %d MiB", maxStoredSize>>20)
	}
	if bytes.HasPrefix(f.data, []byte("\xff\xfe")) || bytes.HasPrefix(f.data, []byte("\xfe\xff")) {
		return f, errors.New("the file is in UTF-16: save it as UTF-8")
	}
	f.data = bytes.TrimPrefix(f.data, []byte("\uFEFF"))
	if err := json.Unmarshal(f.data, &f.storedHead); err != nil {
		return f, fmt.Errorf("it is not a whole file of results, as -o writes them: %w", err)
	}
	if f.Format == "" {
		return f, errors.New("it names no format, so it is not a file of results as -o writes them")
	}
	return f, nil
}

// A partFile holds a shard of a count or of a row search. None of its top-level
// keys is one that an answer has.
type partFile struct {
	storedHead
	Remark string          `json:"remark"`
	View   *countView      `json:"view,omitempty"`
	Part   json.RawMessage `json:"part"`
	// Sum covers the rest as ccm writes it, so that a changed digit cannot change an answer.
	Sum string `json:"sha256"`

	count *verify.Part     // for countFormat
	rows  *design.RowsPart // for rowsFormat
}

func newPartFile(format string, s shard.Shard) (f *partFile, err error) {
	f = &partFile{storedHead: storedHead{format, partVersion}, Remark: partRemark}
	if format == countFormat {
		f.count, err = verify.NewPart(s.Index, max(s.Count, 1))
	} else {
		f.rows, err = design.NewRowsPart(s.Index, max(s.Count, 1))
	}
	return f, err
}

// sealed returns the file with a snapshot of its part, and the sum.
func (f partFile) sealed() (_ partFile, err error) {
	if f.count != nil {
		f.Part, err = f.count.MarshalJSON()
	} else {
		f.Part, err = f.rows.MarshalJSON()
	}
	if err != nil {
		return f, err
	}
	f.Sum = ""
	data, err := json.Marshal(f)
	f.Sum = fmt.Sprintf("%x", sha256.Sum256(data))
	return f, err
}

// shard returns the shard of a file that was read.
func (f *partFile) shard() (shard.Shard, error) {
	var head struct {
		Shard shard.Shard `json:"shard"`
	}
	err := json.Unmarshal(f.Part, &head)
	return head.Shard, err
}

func (f *partFile) write(w io.Writer) error {
	sealed, err := f.sealed()
	if err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(sealed)
}

func (stored storedFile) part() (*partFile, error) {
	f := new(partFile)
	var content json.Unmarshaler
	switch stored.Format {
	case countFormat:
		f.count = new(verify.Part)
		content = f.count
	case rowsFormat:
		f.rows = new(design.RowsPart)
		content = f.rows
	default:
		return nil, fmt.Errorf("its format is %.40q, which is no part of a count or a row search", stored.Format)
	}
	if stored.Version != partVersion {
		return nil, fmt.Errorf("the part has version %d, and this program reads version %d", stored.Version, partVersion)
	}
	if err := json.Unmarshal(stored.data, f); err != nil {
		return nil, fmt.Errorf("the part is damaged: %w", err)
	}
	if err := content.UnmarshalJSON(f.Part); err != nil {
		return nil, err
	}
	if sealed, err := f.sealed(); err != nil || sealed.Sum != f.Sum || (f.count != nil) != (f.View != nil) {
		return nil, errors.New("the part is damaged: its content does not match its checksum")
	}
	return f, nil
}
