import sys
from pathlib import Path

from .command import BAD_INPUT, check

if len(sys.argv) != 2 or not Path(sys.argv[1]).exists():
    print("usage: python -S -m checker PATH (a certificate, or a folder of them)", file=sys.stderr)
    sys.exit(BAD_INPUT)
sys.exit(check(Path(sys.argv[1])))
