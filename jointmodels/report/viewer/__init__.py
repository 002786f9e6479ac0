"""The moving picture: its data, and the scripts that draw it."""
