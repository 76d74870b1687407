def errata(audit):
    return "<!-- Written by onhat audit. -->"
