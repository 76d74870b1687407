import sys

from onhat.cli import main

sys.exit(main())
