"""The lab service: from a testing machine's file to a design value."""
