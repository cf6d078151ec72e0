"""The floor: the least that Django can do with a request that reads the database."""
