"""The timber codes' rules for members: a package for each code, behind `code.TimberCode`."""
