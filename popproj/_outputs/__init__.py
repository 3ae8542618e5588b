"""What is made from a built warehouse."""
