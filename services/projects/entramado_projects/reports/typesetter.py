"""Run as a program: a document's JSON on standard input, and its PDF on standard output."""

import sys
from pathlib import Path

if __name__ == "__main__":
    import typst

    sys.stdout.buffer.write(
        typst.compile(
            (Path(__file__).parent / "templates" / "report.typ").read_bytes(),
            sys_inputs={"document": sys.stdin.read()},
            # Typst's own fonts alone: the same pages on every machine, and no scan of the system's.
            ignore_system_fonts=True,
            # Tags for screen readers would double the time and the size; the HTML serves them.
            pdf_tags=False,
        )
    )
