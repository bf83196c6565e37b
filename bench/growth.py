#!/usr/bin/env python3
"""Measures how time and memory grow with a specification's rules, facts, program length, nesting and directives.

    bench/growth.py PATH_TO_SSOS [SCALE ...]

Scale 1 is a usual specification. "read" stops once the file is loaded; "check" explores it on one thread.
"""
import os
import subprocess
import sys
import tempfile


def rules(scale: int) -> str:
    count = 100 * scale
    declarations = "".join(f"pred stage{i} int.\n" for i in range(count + 1))
    steps = "".join(f"rule pass{i}: stage{i} N * [N >= 0] -o {{ stage{i + 1} (N + 1) }}.\n" for i in range(count))
    return f"{declarations}{steps}system main: stage0 0.\nfinal: stage{count} _.\n"


def facts(scale: int) -> str:
    cells = " *\n".join(f"cell {i} {i % 7}" for i in range(100 * scale))
    return (
        "pred cell int int. pred cursor int.\n"
        "rule bump: cursor K * [K < 10] * cell K V -o { cell K (V + 1) * cursor (K + 1) }.\n"
        f"system main: cursor 0 *\n{cells}.\nfinal: cursor 10.\n"
    )


def program(scale: int) -> str:
    statements = " ;\n".join(f"add {i}" for i in range(100 * scale))
    return (
        'type code = stop | add int | then code code. infixr 1 ";" = then. pred run code int.\n'
        "rule add: run (add K ; Rest) Sum -o { run Rest (Sum + K) }.\n"
        f"system main: run ({statements} ; stop) 0.\nfinal: run stop _.\n"
    )


def nesting(scale: int) -> str:
    count = 100 * scale
    stored = "tick -o { stop & (" * count + "tick -o { stop }" + ") }" * count
    return f"pred tick. pred stop.\nrule wind: {stored}.\nsystem main: tick.\ncheck terminates.\n"


def directives(scale: int) -> str:
    clauses = "".join(f"known {i}.\n#query 1 1 1 known {i}.\n" for i in range(10 * scale))
    return f"known : int -> o.\n{clauses}"


SHAPES = [(rules, ".ssos"), (facts, ".ssos"), (program, ".ssos"), (nesting, ".ssos"), (directives, ".lo")]


def cost(command: list[str], expected_status: int) -> str:
    """The CPU time and the peak memory of the cheapest of three runs."""
    runs = []
    for _ in range(3):
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) != expected_status:
            return f"exit {os.waitstatus_to_exitcode(status)}"
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024))
    return "{:.2f} s, {} MiB".format(*min(runs))


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print("| grows in | scale | read | check |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for shape, extension in SHAPES:
            path = os.path.join(folder, "grown" + extension)
            for scale in map(int, sys.argv[2:] or (1, 10, 100)):
                with open(path, "w", encoding="utf-8") as file:
                    file.write(shape(scale))
                check = [sys.argv[1], "check", path, "--threads", "1", "--timeout", "60"]
                print(f"| {shape.__name__} | {scale} | {cost(check + ['--only', 'nothing'], 2)} | {cost(check, 0)} |", flush=True)


main()
