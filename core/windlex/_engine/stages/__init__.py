"""The steps of one standard's calculation: wind, responses, storeys and load cases."""
