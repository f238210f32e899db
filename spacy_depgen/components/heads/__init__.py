"""The path from which released programs import `Head`."""
