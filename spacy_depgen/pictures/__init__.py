"""Drawing trees and graphs.

displaCy draws neither tops nor arcs in different styles, so the layout here is our own. It still
draws the trees that our parsers set, as it does any others.
"""

from .picture import Picture, draw

__all__ = ["Picture", "draw"]
