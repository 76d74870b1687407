"""The reference implementation of the ô_N models, over any kind of number."""

from onhat.model.matrices import Model

__all__ = ["Model"]
