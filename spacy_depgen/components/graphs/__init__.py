"""What the neural and the linear graph parsers share."""
