"""The component that resolves pronouns, and its training."""
