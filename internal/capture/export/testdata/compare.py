"""Loads arrays as a researcher would, and holds them against the JSON Lines of the same captures."""

import json
import pathlib
import sys
from typing import Any

import numpy as np

Sets = dict[str, dict[str, Any]]

ABSENT = {"retry": False, "sequence": -1, "interface": -1, "interface_name": "", "signal_dbm": None, "extra_octets": 0}
NOT_IN_ARRAYS = {"version", "frames", "remaining", "first", "disallowed_subchannels"}
CONFIG = {"ta", "phy", "width", "ng", "ru_start", "ru_end", "partial_bw", "nr", "nc", "feedback", "codebook", "provisional"}


def load_numpy(path: pathlib.Path) -> Sets:
    arrays = np.load(path) if path.is_file() else {f"{p.parent.name}/{p.stem}": np.load(p) for p in path.glob("*/*")}
    sets: Sets = {}
    for key in arrays:
        folder, name = key.split("/")
        sets.setdefault(folder, {})[name] = arrays[key].astype(str) if name == "ra" else arrays[key]
    return sets


def load_mat(path: pathlib.Path) -> Sets:
    import scipy.io

    sets: Sets = {}
    for variable, struct in scipy.io.loadmat(path).items():
        if variable.startswith("__"):
            continue
        assert variable.isidentifier() and len(variable) <= 63, variable
        fields = sets[variable] = {name: struct[name][0, 0] for name in struct.dtype.names if name != "name"}
        count = fields["frame"].size
        for name, value in fields.items():
            if name in CONFIG:
                fields[name] = np.repeat(value.ravel(), count)
            elif value.dtype == object:
                fields[name] = np.array(["".join(cell) for cell in value[0]])
            elif name == "v":
                fields[name] = value.transpose(3, 2, 0, 1)
            else:
                fields[name] = value.T if value.ndim == 3 or name == "snr" else value[0]
    return sets


def main(arrays_path: pathlib.Path, lines_path: pathlib.Path) -> None:
    with lines_path.open(encoding="utf-8") as text:
        lines = {(line.get("file"), line["frame"]): line for line in map(json.loads, text)}
    for title, arrays in (load_mat if arrays_path.suffix == ".mat" else load_numpy)(arrays_path).items():
        if "v" in arrays:
            arrays["v"] = np.stack([arrays["v"].real, arrays["v"].imag], axis=-1)
        for row, frame in enumerate(arrays["frame"]):
            line = lines.pop((arrays["file"][row] if "file" in arrays else None, frame))
            assert set(line) - NOT_IN_ARRAYS - CONFIG <= set(arrays), (title, list(line))
            for name, array in arrays.items():
                got = (array if "tones" in name else array[row]).tolist()
                want = {**ABSENT, "provisional": False, **line}[name]
                assert got == want or want is None and np.isnan(got), (title, name, got, want)
    assert not lines


main(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]))
