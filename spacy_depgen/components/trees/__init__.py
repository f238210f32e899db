"""What the neural and the linear tree parsers share: k best, constraints and calibration."""
