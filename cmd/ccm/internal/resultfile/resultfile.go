// Package resultfile reads the JSON files that -o writes, whatever their format,
// and keeps the parts of counts and row searches, whose format it defines.
package resultfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/ccm/ccm/decoder/floor"
	"github.com/ccm/ccm/decoder/simulate"
)

// The formats that a File can have, besides floor.Format.
const (
	SimulationFormat = "ccm-simulation"
	CountFormat      = "ccm-count-part"
	RowsFormat       = "ccm-rows-part"
)

const maxStoredSize = 256 << 20

// A storedHead is how every file of results names its format.
type storedHead struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// A File is the content of a file of results, of any format.
type File struct {
	storedHead
	data []byte
}

// Read takes plain or compressed JSON, and learns its format.
func Read(r io.Reader) (f File, err error) {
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

// Simulation returns a finished simulation, and refuses a checkpoint.
func (stored File) Simulation() (*simulate.Result, error) {
	r, err := simulate.Read(bytes.NewReader(stored.data))
	if err == nil && !r.Finished {
		return nil, errors.New("the simulation is unfinished: run its command again to resume it")
	}
	return r, err
}

// Floor returns a floor estimate.
func (stored File) Floor() (*floor.Report, error) { return floor.Read(bytes.NewReader(stored.data)) }
