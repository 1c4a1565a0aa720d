package compat

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"path/filepath"
	"testing"
)

// content returns what a file holds, less what depends on Go's compressor or on the clock.
func content(t *testing.T, path string) string {
	data := readFile(t, path)
	unreadable := func(err error) {
		if err != nil {
			t.Fatalf("%s: %v", filepath.Base(path), err)
		}
	}
	switch filepath.Ext(path) {
	case ".gz":
		r, err := gzip.NewReader(bytes.NewReader(data))
		unreadable(err)
		data, err = io.ReadAll(r)
		unreadable(err)
	case ".png":
		picture, err := png.Decode(bytes.NewReader(data))
		unreadable(err)
		pixels := image.NewRGBA(picture.Bounds())
		draw.Draw(pixels, pixels.Rect, picture, pixels.Rect.Min, draw.Src)
		return fmt.Sprintf("a picture of %v with the pixels %s", pixels.Rect.Size(), digest(string(pixels.Pix)))
	case ".pdf":
		// It has a date, and offsets that depend on the compressor. The SVG of the same plot stands for it.
		if bytes.HasPrefix(data, []byte("%PDF-")) && bytes.HasSuffix(bytes.TrimSpace(data), []byte("%%EOF")) {
			return "a PDF file"
		}
	}
	return string(data)
}

func digest(text string) string { return fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(text))) }

// abridge returns a short text as it is, and else its digest.
func abridge(text string) string {
	if len(text) < len(digest("")) {
		return text
	}
	return digest(text)
}
