package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// formatEndings are the endings that promise a format, as far as a user of ours might hope for one.
// Any other, such as .txt or .1, promises nothing.
var formatEndings = strings.Fields(`
	jsonl csv npy npz mat flat
	tsv xls xlsx xlsm ods xml html htm md yaml yml toml pdf doc docx png svg jpg
	h5 hdf hdf5 nc parquet pq feather arrow avro orc zarr pkl pickle pt pth safetensors rds rdata rda jld2 fits sqlite sqlite3 db sql
	cbor bson msgpack pb bin raw pcap pcapng cap
	gz tgz bz2 xz zst lz4 zip 7z tar
	hex ihex mem memh memb mif coe vmem srec vec vcd fst fsdb stil wgl v vh sv svh vhd vhdl m c h py`)

// textFormats may be written under each other's names, if the user insists.
var textFormats = []string{"jsonl", "csv"}

// outputFormat returns the one of a command's formats that --format or the output's name asks for,
// or else the first. It refuses a name that promises another format than the file would hold.
func outputFormat(formats []string, flag, path string) (string, error) {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if ending == "json" || ending == "ndjson" {
		ending = "jsonl"
	}
	choices := strings.Join(formats, ", ")
	switch flag = strings.ToLower(flag); {
	case flag != "" && !slices.Contains(formats, flag):
		return "", fmt.Errorf("unknown format %q; use one of %s", flag, choices)
	case !slices.Contains(formatEndings, ending):
		return cmp.Or(flag, formats[0]), nil
	case !slices.Contains(formats, ending):
		return "", fmt.Errorf("the name %s asks for a format that this command does not write; its formats are %s", path, choices)
	case flag == "" || flag == ending || slices.Contains(textFormats, flag) && slices.Contains(textFormats, ending):
		return cmp.Or(flag, ending), nil
	}
	return "", fmt.Errorf("the name %s asks for %s, and --format for %s; drop --format, or choose another name", path, ending, flag)
}
