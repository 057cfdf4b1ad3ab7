"""Speed and memory, beside the peers. Usage: python -m benchmarks CORPUS [--million]"""

import platform
import tempfile
from argparse import ArgumentParser
from pathlib import Path

from benchmarks import batch, batch_jobs, conversion, editor, neovim, schemes
from benchmarks.inputs import Inputs

PARTS = {
    "batch": batch.measure,
    "batch-jobs": batch_jobs.measure,
    "conversion": conversion.measure,
    "editor": editor.measure,
    "neovim": neovim.measure,
    "schemes": schemes.measure,
}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of real records")
    parser.add_argument("--only", choices=PARTS)
    parser.add_argument(
        "--million", action="store_true", help="also measure memory on 1,000,000 records"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        inputs = Inputs(arguments.corpus, Path(folder))
        if not inputs.texts:
            parser.error(f"{arguments.corpus} has no bibliographic records")
        print(
            f"{len(inputs.texts):,} distinct records; Python {platform.python_version()}, "
            f"{platform.machine()}"
        )
        for name, measure in PARTS.items():
            for what, figure in measure(inputs) if arguments.only in (None, name) else ():
                print(f"| {what} | {figure} |", flush=True)
        for what, figure in batch.memory(inputs, 1_000_000) if arguments.million else ():
            print(f"| {what} | {figure} |", flush=True)


main()
