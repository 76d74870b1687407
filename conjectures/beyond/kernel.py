"""Beyond the paper: the kernel of H at N = 3 has the dimension L_r, a Lucas number."""

from onhat.claims import H, claim, q, rank

# L_0 = 2, L_1 = 3 and L_(r+1) = 3 L_r − L_(r−1).
LUCAS = {3: 18, 4: 47, 5: 123, 6: 322}

for sites, dimension in LUCAS.items():
    claim(
        f"beyond-kernel-r{sites}",
        f"At N = 3, r = {sites} and q = 1 or 4, the kernel of H has dimension {dimension}",
        3**sites - rank(H(sites)) == dimension,
        where={q: [1, 4]},
    )
