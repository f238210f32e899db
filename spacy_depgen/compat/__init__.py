"""What only released programs and stored files need: earlier tokenizers and factories."""
