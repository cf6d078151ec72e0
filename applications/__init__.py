"""The paperwork: the annexes, their review and the owner's pages."""
