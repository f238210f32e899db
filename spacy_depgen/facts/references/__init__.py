"""What third-person pronouns stand for, by a mention-ranking model (Denis and Baldridge, 2008)."""
