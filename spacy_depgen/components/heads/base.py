"""The path from which released programs import `Head`."""

from ..neural.head import Head

__all__ = ["Head"]
