"""Levels and eigenstates of the transfer matrix T and the Hamiltonian H.

Spectra come from the Temperley-Lieb reduction, whose cost does not depend on N. Eigenstates come
from the paper's blocks of fixed W and ω. The two routes share no formula, and check each other.
"""

from onhat.spectrum.counting import block_dimension
from onhat.spectrum.exact import ExactLevel, exact_spectrum
from onhat.spectrum.exact_states import ExactEigenstate, exact_eigenstates
from onhat.spectrum.levels import Level, Spectrum
from onhat.spectrum.numeric import numeric_spectrum
from onhat.spectrum.plot import plot_levels
from onhat.spectrum.states import Eigenstate, numeric_eigenstates

__all__ = [
    "Eigenstate",
    "ExactEigenstate",
    "ExactLevel",
    "Level",
    "Spectrum",
    "block_dimension",
    "exact_eigenstates",
    "exact_spectrum",
    "numeric_eigenstates",
    "numeric_spectrum",
    "plot_levels",
]
