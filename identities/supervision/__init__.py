"""The supervisor's pages for editions and withheld numbers."""
