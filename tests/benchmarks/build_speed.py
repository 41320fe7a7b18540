"""Wall time and peak memory of the build: cold, after a prose edit, and with one worker.

Also checks that the two cold builds give the same ledger and PDF, byte for byte.
Run on Linux with: python tests/benchmarks/build_speed.py
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

COMMAND = [sys.executable, "-m", "riverstock.cli"]


def build(book, *options):
    start = time.monotonic()
    subprocess.run([*COMMAND, "build", *options], cwd=book, check=True)
    return time.monotonic() - start


def products(out):
    return [(out / name).read_bytes() for name in ("ledger.csv", "riverstock.pdf")]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder, "book")
        subprocess.run([*COMMAND, "init", book], check=True)
        cold, first = build(book), products(book / "_build")

        chapter = book / "notebooks/tomcod.py"
        original = chapter.read_bytes()
        chapter.write_bytes(original + b"# One more sentence.\n")
        edited = build(book)
        chapter.write_bytes(original)

        alone = build(book, "--jobs", "1", "--out", "alone")
        same = products(book / "alone") == first
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6
    print(f"Cold: {cold:.0f} s (target about 360 s on two cores)")
    print(f"One worker: {alone:.0f} s; cold is {cold / alone:.2f} of it (target 0.65)")
    print(f"After a prose edit: {edited:.0f} s, {edited / cold:.3f} of cold (target 0.20)")
    print(f"Largest process: {peak:.2f} GB (target 2)")
    sys.exit(0 if same else "The two cold builds differ.")
