#!/usr/bin/env python3
"""Seeds each fault of faults.txt into its semantics, and prints how soon `ssos test` finds it and how small it shrinks.

The exit status is 1 if a fault is missed or found too late, or if anything is found in a correct semantics.
"""
import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
ROW = "{:<12} {:<26} {:>4} {:>9} {:>8} {:>9} {:>6}  {}"


@dataclass
class Variant:
    file: Path
    system: str
    name: str = "correct"
    old: str = ""
    new: str = ""

    def text(self) -> str:
        source = self.file.read_text(encoding="utf-8")
        if self.old and source.count(self.old) != 1:
            sys.exit(f"{self.name}: `{self.old}` has to occur once in {self.file.name}")
        return source.replace(self.old, self.new)


def variants() -> Iterator[Variant]:
    """Each correct semantics, followed by its faults."""
    for block in (HERE / "faults.txt").read_text(encoding="utf-8").split("\n\n"):
        lines = block.strip().splitlines()
        if lines[0].startswith("=="):
            _, file, system = lines[0].split()
            correct = Variant(ROOT / "specs" / "languages" / file, system)
            yield correct
        elif not lines[0].startswith("#"):
            name, old, new = lines
            yield Variant(correct.file, correct.system, name, old[2:], new[2:])


def test(ssos: list[str], variant: Variant, seed: int, folder: Path) -> Any:
    """The report on the variant's system, with the default size and number of cases."""
    path = folder / variant.file.name
    path.write_text(variant.text(), encoding="utf-8")
    options = ["--only", variant.system, "--seed", str(seed), "--fail-fast", "--stats", "--json"]
    report = json.loads(subprocess.run([*ssos, "test", path, *options], stdout=subprocess.PIPE, check=False).stdout)
    if not report["systems"]:
        sys.exit(f"{variant.name}: {report['diagnostics'][0]['message']}")
    return report["systems"][0]


def show(variant: Variant, seed: int, system: Any, limit: float) -> bool:
    """Prints a row, and tells whether the result is as it should be."""
    violated = [each for each in system["properties"] if each["verdict"] == "violated"]
    if not violated:
        is_right = not variant.old and system["verdict"] == "holds"
        cells = [f"{system['seconds']:.2f} s", system["cases"], "", "", "MISSED" if variant.old else system["verdict"]]
    else:
        first = min(violated, key=lambda each: int(each["foundAtCase"]))
        smallest = min(violated, key=lambda each: int(each["size"]))
        is_right = bool(variant.old) and first["foundAfterSeconds"] < limit
        case = f"{smallest['name']}: {', '.join(smallest['arguments'].values())}"
        cells = [f"{first['foundAfterSeconds']:.2f} s", first["foundAtCase"], first["foundSize"], smallest["size"], case]
    print(ROW.format(variant.file.stem, variant.name, seed, *cells), flush=True)
    return is_right


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these semantics or faults")
    parser.add_argument("--ssos", help="the command to run (default: publish src/Cli to a temporary folder)")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1], metavar="N")
    parser.add_argument("--limit", type=float, default=10, metavar="SECONDS", help="the time within which to find each fault")
    options = parser.parse_args()
    chosen = [each for each in variants() if not options.names or {each.file.stem, each.name} & set(options.names)]
    if not chosen:
        parser.error("no semantics or fault has such a name")

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if not options.ssos:
            subprocess.run(["dotnet", "publish", ROOT / "src" / "Cli", "-c", "Release", "-v", "q", "-o", folder / "bin"], check=True)
        ssos = shlex.split(options.ssos) if options.ssos else [str(folder / "bin" / "ssos")]
        print(ROW.format("semantics", "fault", "seed", "time", "cases", "size", "shrunk", "result"))
        results = [show(each, seed, test(ssos, each, seed, folder), options.limit) for each in chosen for seed in options.seeds]

    print(f"{sum(results)} of {len(results)} as they should be")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
