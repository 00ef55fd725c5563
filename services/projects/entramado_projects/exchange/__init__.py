"""BIM and CAD files, in and out."""
