"""The Warsaw basis, MatchingTools' basis and WCxf for eftkit."""
