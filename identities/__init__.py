"""The register: stations, their holders and their numbers."""
