"""What ships say of themselves on AIS."""
