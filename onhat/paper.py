"""The paper under audit, and the labels of its equations."""

AUTHORS = "B. Abdesselam and A. Chakrabarti"
TITLE = (
    "A new class ô_N of statistical models: transfer matrix eigenstates, chain Hamiltonians, "
    "factorizable S-matrix"
)
ARXIV = "math/0607379"

SECTIONS = {
    "1": ("The model", 20),
    "2": ("The trace of the transfer matrix", 9),
    "3": ("Eigenstates and eigenvalues", 49),
    "4": ("Chain Hamiltonians", 28),
    "5": ("Beyond N = 3", 34),
    "6": ("The potential of the S-matrix", 20),
    "7": ("Discussion", 2),
    "A": ("Eigenstates for r = 1 to 4", 36),
    "B": ("The R̂tt algebra", 14),
}
"""Each section's subject, and the number of its equations."""

EQUATIONS = tuple(
    f"{section}.{n}" for section, (_, count) in SECTIONS.items() for n in range(1, count + 1)
)
TABLES = "Table 1", "Table 2"
LABELS = EQUATIONS + TABLES


def section_of(label: str) -> str:
    return "A" if label in TABLES else label.partition(".")[0]
