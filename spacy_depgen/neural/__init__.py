"""Thinc layers. They train in float32 and predict on 8-bit weights, on the CPU."""
