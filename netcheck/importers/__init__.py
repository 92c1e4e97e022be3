"""Other tools' files, turned into a description. Nothing here knows the audit, or invents a figure."""
